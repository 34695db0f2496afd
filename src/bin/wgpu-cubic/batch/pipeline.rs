//! Reading, solving and writing at the same time, with blocks kept in order.

use std::sync::mpsc::sync_channel;
use std::thread::{self, Builder};

use anyhow::Result;

/// This thread reads blocks and deals them out to `workers` in turn; another writes them in that turn.
pub fn run<Block: Send, Solved: Send>(
    workers: usize,
    mut read: impl FnMut() -> Result<Option<Block>>,
    solve: impl Fn(Block) -> Result<Solved> + Sync,
    mut write: impl FnMut(Solved) -> Result<()> + Send,
) -> Result<()> {
    // glibc hands freed memory back to the system, to be faulted in again for each block, until it has
    // once seen a larger allocation freed.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(24 << 20)));

    thread::scope(|scope| {
        let (mut inlets, mut outlets, solve) = (Vec::new(), Vec::new(), &solve);
        for _ in 0..workers {
            let ((inlet, blocks), (solved, outlet)) = (sync_channel(0), sync_channel(1));
            Builder::new().spawn_scoped(scope, move || {
                blocks.into_iter().all(|block| solved.send(solve(block)).is_ok())
            })?;
            inlets.push(inlet);
            outlets.push(outlet);
        }
        let writer = Builder::new().spawn_scoped(scope, move || {
            let mut in_turn = outlets.iter().cycle().map_while(|outlet| outlet.recv().ok());
            in_turn.try_for_each(|solved| write(solved?))
        })?;

        // Sending fails only after the writer has ended with an error.
        let mut turns = inlets.iter().cycle();
        while read()?.zip(turns.next()).is_some_and(|(block, inlet)| inlet.send(block).is_ok()) {}
        drop(inlets);
        writer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
