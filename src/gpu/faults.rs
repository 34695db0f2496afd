//! Turning wgpu's failures into `Err`, without touching the host's callbacks.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use wgpu::ErrorFilter;

use crate::Error;

/// Runs `work` inside error scopes. They belong to the calling thread, so `work` cannot await.
///
/// A lost device reports nothing to a scope; only mapping a buffer reveals it.
pub fn scoped<T, W: FnOnce() -> Result<T, Error>>(
    device: &wgpu::Device,
    work: W,
) -> impl Future<Output = Result<T, Error>> + use<T, W> {
    let (result, reports) = run_in_scopes(device, work);
    async move {
        for report in reports {
            if let Some(error) = report.await {
                return Err(convert(&error));
            }
        }
        result
    }
}

/// Like [`scoped`], for callers that cannot wait. Native back ends report at once. A browser does
/// not, so there a scope would only hide the error from the scopes and the handler around it.
pub fn scoped_now<T>(
    device: &wgpu::Device,
    work: impl FnOnce() -> Result<T, Error>,
) -> Result<T, Error> {
    if cfg!(target_family = "wasm") && device.adapter_info().backend == wgpu::Backend::BrowserWebGpu
    {
        return work();
    }
    let (result, reports) = run_in_scopes(device, work);
    for report in reports {
        if let Poll::Ready(Some(error)) = pin!(report).poll(&mut Context::from_waker(Waker::noop()))
        {
            return Err(convert(&error));
        }
    }
    result
}

fn run_in_scopes<T, W: FnOnce() -> T>(
    device: &wgpu::Device,
    work: W,
) -> (T, [impl Future<Output = Option<wgpu::Error>> + use<T, W>; 3]) {
    let validation = device.push_error_scope(ErrorFilter::Validation);
    let internal = device.push_error_scope(ErrorFilter::Internal);
    // A failed allocation causes validation errors after it, so it is reported first.
    let memory = device.push_error_scope(ErrorFilter::OutOfMemory);
    (work(), [memory.pop(), internal.pop(), validation.pop()])
}

fn convert(error: &wgpu::Error) -> Error {
    match error {
        wgpu::Error::OutOfMemory { .. } => Error::OutOfMemory,
        other => Error::Refused(other.to_string().split_whitespace().collect::<Vec<_>>().join(" ")),
    }
}

pub fn unmapped(cause: impl std::fmt::Display) -> Error {
    Error::DeviceLost(format!("a buffer could not be mapped ({})", cause.to_string().trim()))
}

/// Blocks until a submission is done and its callbacks have run.
pub fn wait_for(device: &wgpu::Device, submission: &wgpu::SubmissionIndex) -> Result<(), Error> {
    let wait = wgpu::PollType::Wait { submission_index: Some(submission.clone()), timeout: None };
    loop {
        // `poll` panics when the driver reports the device lost.
        match catch_unwind(AssertUnwindSafe(|| device.poll(wait.clone()))) {
            Ok(Ok(_)) => return Ok(()),
            // GL cuts every wait off after about two seconds.
            Ok(Err(wgpu::PollError::Timeout)) => {}
            Ok(Err(_)) => return Err(Error::DeviceLost("it did not accept the work".to_owned())),
            Err(_) => {
                return Err(Error::DeviceLost("the driver failed during the work".to_owned()));
            }
        }
    }
}
