//! Choosing an adapter and opening it.

use wgpu::{Adapter, Backends, DeviceType, Features, PowerPreference};

use crate::Error;

/// The adapters that run compute shaders, best first. [`Solver::new`](super::Solver::new) takes
/// the first that opens.
///
/// wgpu's environment variables apply: `WGPU_BACKEND`, `WGPU_POWER_PREF` and `WGPU_ADAPTER_NAME`.
///
/// Native GL is tried only if no other back end has a hardware adapter, or if `WGPU_BACKEND` names it.
/// Closing it calls `eglTerminate`, which destroys the contexts that your program has on that display.
pub async fn adapters() -> Vec<Adapter> {
    let mut adapters = of_backends(others_than_gl()).await;
    let has_hardware =
        adapters.iter().any(|adapter| adapter.get_info().device_type != DeviceType::Cpu);
    if !has_hardware || Backends::from_env().is_some() {
        adapters.append(&mut of_backends(!others_than_gl()).await);
    }
    best_first(adapters)
}

/// [`adapters`], and those of GL in any case.
#[doc(hidden)]
pub async fn adapters_with_gl() -> Vec<Adapter> {
    best_first([of_backends(others_than_gl()).await, of_backends(!others_than_gl()).await].concat())
}

/// An instance keeps all its drivers open for as long as one of its adapters lives. So native GL gets
/// an instance of its own, which closes unless it is used. An idle GL driver still runs threads, and a
/// forked child crashes when it tries to join them at exit.
fn others_than_gl() -> Backends {
    if cfg!(target_family = "wasm") { Backends::all() } else { !Backends::GL }
}

/// The adapters of these back ends that run compute shaders, as far as the environment allows them.
async fn of_backends(backends: Backends) -> Vec<Adapter> {
    let descriptor = wgpu::InstanceDescriptor::new_without_display_handle_from_env();
    let backends = backends & descriptor.backends;
    if backends.is_empty() {
        return Vec::new();
    }
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor { backends, ..descriptor });
    // wgpu's own helper for this variable panics when nothing matches.
    let wanted = std::env::var("WGPU_ADAPTER_NAME").unwrap_or_default().to_lowercase();
    let mut adapters = instance.enumerate_adapters(backends).await;
    adapters.retain(|adapter| {
        adapter.get_downlevel_capabilities().flags.contains(wgpu::DownlevelFlags::COMPUTE_SHADERS)
            && adapter.get_info().name.to_lowercase().contains(&wanted)
    });
    adapters
}

fn best_first(mut adapters: Vec<Adapter>) -> Vec<Adapter> {
    let low_power = PowerPreference::from_env() == Some(PowerPreference::LowPower);
    adapters.sort_by_cached_key(|adapter| {
        let info = adapter.get_info();
        let kind = match info.device_type {
            DeviceType::IntegratedGpu if low_power => 0,
            DeviceType::DiscreteGpu => 1,
            DeviceType::IntegratedGpu => 2,
            DeviceType::VirtualGpu | DeviceType::Other => 3,
            DeviceType::Cpu => 4,
        };
        (kind, info.backend == wgpu::Backend::Gl)
    });
    adapters
}

/// One line that names an adapter, its back end, its kind and its driver, to label figures with.
pub fn describe(info: &wgpu::AdapterInfo) -> String {
    let kind = match info.device_type {
        DeviceType::DiscreteGpu => "discrete",
        DeviceType::IntegratedGpu => "integrated",
        DeviceType::VirtualGpu => "virtual",
        DeviceType::Cpu => "software",
        DeviceType::Other => "unknown kind",
    };
    let driver = if info.driver_info.is_empty() { &info.driver } else { &info.driver_info };
    format!("{} [{}, {kind}] {driver}", info.name, info.backend).trim_end().to_owned()
}

pub(super) async fn open_best() -> Result<(wgpu::Device, wgpu::Queue), Error> {
    let mut reason = match std::env::var("WGPU_ADAPTER_NAME") {
        Ok(name) => format!("none that runs compute shaders matches WGPU_ADAPTER_NAME={name}"),
        Err(_) => "wgpu found none that runs compute shaders".to_owned(),
    };
    let adapters = adapters().await;
    let has_tried_gl = adapters.is_empty()
        || adapters.iter().any(|adapter| adapter.get_info().backend == wgpu::Backend::Gl);
    if let Some(opened) = open_first(&adapters, &mut reason).await {
        return Ok(opened);
    }
    // Hardware that does not open is as good as none.
    let of_gl =
        if has_tried_gl { Vec::new() } else { best_first(of_backends(!others_than_gl()).await) };
    open_first(&of_gl, &mut reason).await.ok_or(Error::NoAdapter(reason))
}

/// `reason` gets the failure of the last that does not open.
async fn open_first(
    adapters: &[Adapter],
    reason: &mut String,
) -> Option<(wgpu::Device, wgpu::Queue)> {
    for adapter in adapters {
        let info = adapter.get_info();
        let mut useful = Features::TIMESTAMP_QUERY;
        // Where memory is shared this saves two copies; across a bus it would slow every access.
        if matches!(info.device_type, DeviceType::IntegratedGpu | DeviceType::Cpu) {
            useful |= Features::MAPPABLE_PRIMARY_BUFFERS;
        }
        let descriptor = wgpu::DeviceDescriptor {
            label: Some("wgpu-cubic"),
            required_features: adapter.features() & useful,
            required_limits: adapter.limits(),
            ..Default::default()
        };
        match adapter.request_device(&descriptor).await {
            Ok(opened) => return Some(opened),
            Err(error) => *reason = format!("{} did not open ({error})", info.name),
        }
    }
    None
}
