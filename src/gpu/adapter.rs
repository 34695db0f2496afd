//! Choosing an adapter and opening it.

use wgpu::{Adapter, Backends, DeviceType, Features, PowerPreference};

use crate::Error;

/// The adapters that run compute shaders, best first. [`Solver::new`](super::Solver::new) takes
/// the first that opens.
///
/// wgpu's environment variables apply: `WGPU_BACKEND`, `WGPU_POWER_PREF` and `WGPU_ADAPTER_NAME`.
pub async fn adapters() -> Vec<Adapter> {
    // wgpu's own helper for this variable panics when nothing matches.
    let wanted = std::env::var("WGPU_ADAPTER_NAME").unwrap_or_default().to_lowercase();
    let mut adapters = all_adapters().await;
    adapters.retain(|adapter| {
        adapter.get_downlevel_capabilities().flags.contains(wgpu::DownlevelFlags::COMPUTE_SHADERS)
            && adapter.get_info().name.to_lowercase().contains(&wanted)
    });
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

/// An instance keeps all its drivers open for as long as one of its adapters lives. So GL gets an
/// instance of its own, which closes unless it is used. An idle GL driver still runs threads, and a
/// forked child crashes when it tries to join them at exit.
async fn all_adapters() -> Vec<Adapter> {
    let from_environment = wgpu::InstanceDescriptor::new_without_display_handle_from_env;
    let allowed = from_environment().backends;
    let groups = if cfg!(target_family = "wasm") {
        vec![allowed]
    } else {
        vec![allowed - Backends::GL, allowed & Backends::GL]
    };
    let mut adapters = Vec::new();
    for backends in groups.into_iter().filter(|backends| !backends.is_empty()) {
        let instance =
            wgpu::Instance::new(wgpu::InstanceDescriptor { backends, ..from_environment() });
        adapters.append(&mut instance.enumerate_adapters(backends).await);
    }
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
    for adapter in adapters().await {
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
            Ok(opened) => return Ok(opened),
            Err(error) => reason = format!("{} did not open ({error})", info.name),
        }
    }
    Err(Error::NoAdapter(reason))
}
