//! Waiting for the GPU. Native wgpu finishes a mapping only while someone polls the device.

use std::future::poll_fn;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, mpsc};
use std::task::{Poll, Waker};
use std::thread::{self, JoinHandle};

use super::{faults, lock};
use crate::Error;

/// An outcome that arrives from a callback. The first one counts.
#[derive(Clone, Default)]
pub struct Signal(Arc<Mutex<SignalState>>);

#[derive(Default)]
struct SignalState {
    outcome: Option<Result<(), Error>>,
    waker: Option<Waker>,
}

impl Signal {
    /// Starts mapping the first `bytes` of a buffer.
    pub fn of_mapping(buffer: &wgpu::Buffer, mode: wgpu::MapMode, bytes: u64) -> Self {
        let signal = Self::default();
        let sender = signal.clone();
        buffer.map_async(mode, ..bytes, move |outcome| {
            sender.send(outcome.map_err(faults::unmapped))
        });
        signal
    }

    fn send(&self, outcome: Result<(), Error>) {
        let mut state = lock(&self.0);
        state.outcome.get_or_insert(outcome);
        let waker = state.waker.take();
        drop(state);
        if let Some(waker) = waker {
            waker.wake();
        }
    }

    pub async fn received(&self) -> Result<(), Error> {
        poll_fn(|context| {
            let mut state = lock(&self.0);
            state.waker = Some(context.waker().clone());
            state.outcome.clone().map_or(Poll::Pending, Poll::Ready)
        })
        .await
    }
}

/// A browser answers only when the thread is back in its event loop.
pub fn check_can_block() -> Result<(), Error> {
    if cfg!(target_family = "wasm") { Err(Error::CannotBlock) } else { Ok(()) }
}

pub fn block_on<T>(future: impl Future<Output = Result<T, Error>>) -> Result<T, Error> {
    check_can_block()?;
    pollster::block_on(future)
}

/// Who polls the device.
#[derive(Clone, Copy, PartialEq)]
pub enum Polling {
    /// The calling thread, which blocks.
    Inline,
    /// A helper thread, so that the caller's executor keeps running.
    Background,
}

type Request = (wgpu::SubmissionIndex, Signal);

/// Polls a device, and lets one thread at a time use it.
///
/// Taking turns matters twice. Polling a destroyed device frees its mapped memory, even while
/// another thread copies from it. And GL panics when a thread waits long for its context.
#[derive(Debug)]
pub struct Poller {
    device: wgpu::Device,
    turn: Arc<Mutex<()>>,
    helper: OnceLock<Option<(mpsc::Sender<Request>, JoinHandle<()>)>>,
}

impl Poller {
    pub fn new(device: &wgpu::Device) -> Self {
        Self { device: device.clone(), turn: Arc::default(), helper: OnceLock::new() }
    }

    pub fn take_turn(&self) -> MutexGuard<'_, ()> {
        lock(&self.turn)
    }

    pub async fn finish(
        &self,
        submission: &wgpu::SubmissionIndex,
        polling: Polling,
    ) -> Result<(), Error> {
        if polling == Polling::Background
            && let Some((requests, _)) = self.helper.get_or_init(|| self.spawn_helper())
        {
            let done = Signal::default();
            if requests.send((submission.clone(), done.clone())).is_ok() {
                return done.received().await;
            }
        }
        let _turn = self.take_turn();
        faults::wait_for(&self.device, submission)
    }

    /// `None` where there are no threads, as on the web, whose `poll` does not block.
    fn spawn_helper(&self) -> Option<(mpsc::Sender<Request>, JoinHandle<()>)> {
        #[cfg(target_family = "wasm")]
        return None;
        #[cfg(not(target_family = "wasm"))]
        {
            let (sender, requests) = mpsc::channel::<Request>();
            let (device, turn) = (self.device.clone(), self.turn.clone());
            let serve = move || {
                for (submission, done) in requests {
                    let guard = lock(&turn);
                    let outcome = faults::wait_for(&device, &submission);
                    drop(guard);
                    done.send(outcome);
                }
            };
            Some((sender, thread::Builder::new().name("wgpu-cubic".into()).spawn(serve).ok()?))
        }
    }
}

impl Drop for Poller {
    /// A helper still inside the driver could crash the process as it exits.
    fn drop(&mut self) {
        if let Some((requests, helper)) = self.helper.take().flatten() {
            drop(requests);
            if helper.thread().id() != thread::current().id() {
                // Its failures have been reported through signals already.
                let _ = helper.join();
            }
        }
    }
}
