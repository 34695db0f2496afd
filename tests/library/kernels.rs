//! Recording into a host's encoder, on its device and buffers.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use wgpu_cubic::gpu::{BufferRange, Dispatch, Kernel, wgpu};
use wgpu_cubic::{Error, RealRoots, method};

use crate::support::device::Host;
use crate::support::numbered::{assert_solved, assert_unsolved, rows};
use crate::support::shaders;

fn blank(host: &Host, rows: usize) -> wgpu::Buffer {
    host.upload(&vec![RealRoots::default(); rows])
}

#[test]
fn two_recordings_over_ranges_stay_independent() {
    let host = Host::shared();
    let kernel = Kernel::new(&host.device, method::REAL).unwrap();
    let (input, output) = (host.upload(&rows(0..400)), blank(host, 400));
    let first = kernel
        .bind(BufferRange::new(&input, 256..256 + 16 * 5), BufferRange::new(&output, 512..6400))
        .unwrap();
    let second = kernel.bind(input.slice(1024..1024 + 16 * 300), output.slice(1024..)).unwrap();
    let empty = kernel.bind(BufferRange::new(&input, 0..0), &output).unwrap();
    host.submit(|encoder| {
        first.record(encoder);
        empty.record(encoder);
        second.record_in_pass(&mut encoder.begin_compute_pass(&Default::default()));
    });
    let results: Vec<RealRoots> = host.download(&output);
    assert_solved(&results[32..37], 16..21);
    assert_solved(&results[64..364], 64..364);
    assert_unsolved(&[&results[..32], &results[37..64], &results[364..]].concat());
}

#[test]
fn a_count_on_the_gpu_limits_a_reused_dispatch() {
    // Few workgroups per dimension, so that the grid needs both.
    let host = Host::with_limits(|limits| limits.max_compute_workgroups_per_dimension = 4);
    let kernel = Kernel::new(&host.device, method::REAL).unwrap();
    let (input, counts) = (host.upload(&rows(0..3000)), host.upload(&[7u32; 100]));
    let outputs = [blank(&host, 3001), blank(&host, 3001)];
    let bind = |output, at: u64| {
        kernel.bind_indirect(&input, output, BufferRange::new(&counts, at..at + 4)).unwrap()
    };
    let dispatches = [bind(&outputs[0], 268), bind(&outputs[1], 0)];
    for (frame, count) in [1025u32, 0, 1, 256, 2999, 3000, u32::MAX].into_iter().enumerate() {
        host.queue.write_buffer(&input, 0, bytemuck::cast_slice(&rows(frame..frame + 3000)));
        host.queue.write_buffer(&counts, 268, bytemuck::bytes_of(&count));
        host.submit(|encoder| {
            encoder.clear_buffer(&outputs[0], 0, None);
            let mut pass = encoder.begin_compute_pass(&Default::default());
            dispatches.iter().for_each(|dispatch| dispatch.record_in_pass(&mut pass));
        });
        for (output, count) in outputs.iter().zip([count.min(3000) as usize, 7]) {
            let results: Vec<RealRoots> = host.download(output);
            assert_solved(&results[..count], frame..frame + count);
            assert_unsolved(&results[count..]);
        }
    }
}

#[test]
fn kernels_fit_the_limits_of_compatibility_mode() {
    let host = Host::with_limits(|limits| {
        *limits = wgpu::Limits::downlevel_defaults().or_worse_values_from(limits);
        limits.max_compute_invocations_per_workgroup = 128;
        limits.max_compute_workgroup_size_x = 128;
        limits.max_compute_workgroup_size_y = 128;
        limits.max_compute_workgroups_per_dimension = 5;
    });
    let kernel = Kernel::new(&host.device, method::REAL).unwrap();
    let (input, count) = (host.upload(&rows(0..3000)), host.upload(&[2000u32]));
    let (direct, counted) = (blank(&host, 3000), blank(&host, 3000));
    host.submit(|encoder| {
        kernel.bind(&input, &direct).unwrap().record(encoder);
        kernel.bind_indirect(&input, &counted, &count).unwrap().record(encoder);
    });
    assert_solved(&host.download(&direct), 0..3000);
    assert_solved(&host.download(&counted)[..2000], 0..2000);
    assert_solved(&host.solver().solve_blocking(method::REAL, &rows(0..9001)).unwrap(), 0..9001);

    // Every other kernel takes its width from the same override.
    for (name, kernel) in shaders::kernels() {
        let (module, _) = shaders::validate(&kernel.source);
        assert!(
            module.entry_points.iter().all(|entry| entry.workgroup_size_overrides.is_some()),
            "{name}"
        );
    }
}

#[test]
fn a_device_without_compute_shaders_is_refused() {
    let host = Host::with_limits(|limits| {
        *limits = wgpu::Limits::downlevel_webgl2_defaults().or_worse_values_from(limits)
    });
    assert!(matches!(Kernel::new(&host.device, method::REAL), Err(Error::Refused(_))));
}

#[test]
fn bad_buffers_are_errors_that_never_reach_the_hosts_callback() {
    let host = Host::with_limits(|limits| limits.max_storage_buffer_binding_size = 1024);
    let reported = Arc::new(AtomicUsize::new(0));
    let counter = reported.clone();
    host.device.on_uncaptured_error(Arc::new(move |_| _ = counter.fetch_add(1, Ordering::SeqCst)));

    let kernel = Kernel::new(&host.device, method::REAL).unwrap();
    let (input, output, large, destroyed) =
        (blank(&host, 64), blank(&host, 64), blank(&host, 65), blank(&host, 64));
    destroyed.destroy();
    let descriptor = |size| wgpu::BufferDescriptor {
        label: None,
        size,
        usage: wgpu::BufferUsages::VERTEX,
        mapped_at_creation: false,
    };
    let vertices = host.device.create_buffer(&descriptor(1024));
    let part = BufferRange::new;
    let refused = |outcome: Result<Dispatch, Error>, words: &str| {
        let message = outcome.unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    };
    refused(kernel.bind(&vertices, &output), "input buffer lacks the STORAGE usage");
    refused(kernel.bind(&input, &vertices), "output buffer lacks the STORAGE usage");
    refused(kernel.bind(part(&input, 16..32), &output), "not aligned to 256");
    refused(kernel.bind(part(&input, 0..20), &output), "not a multiple");
    refused(kernel.bind(part(&input, 0..2048), &output), "not within");
    refused(
        kernel.bind(part(&input, std::ops::Range { start: 512, end: 256 }), &output),
        "not within",
    );
    refused(kernel.bind(&input, part(&output, 256..1024)), "64 rows need 1024");
    refused(kernel.bind(&large, &output), "limits allow 64");
    refused(kernel.bind(part(&input, 0..256), part(&input, 512..768)), "also the input");
    refused(kernel.bind(&destroyed, &output), "destroyed");
    refused(kernel.bind_indirect(&input, &output, &vertices), "count buffer lacks");
    refused(kernel.bind_indirect(&input, &output, part(&large, 2..6)), "not aligned to 4");
    refused(kernel.bind_indirect(&input, &output, part(&large, 0..0)), "shorter than a u32");
    assert_eq!(reported.load(Ordering::SeqCst), 0);

    // The host's own mistakes still reach it.
    drop(host.device.create_buffer(&descriptor(u64::MAX)));
    assert_eq!(reported.load(Ordering::SeqCst), 1);
}
