//! Reading, solving and writing at the same time, with blocks kept in order.

use std::sync::mpsc::sync_channel;
use std::thread::{self, Builder};

use anyhow::Result;

/// This thread reads blocks and hands them to the workers in turn. Another thread collects the
/// results in the same order, and writes them.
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
        let (mut inlets, mut outlets) = (Vec::new(), Vec::new());
        let solve = &solve;
        for _ in 0..workers {
            let (inlet, blocks) = sync_channel(0);
            let (solved, outlet) = sync_channel(1);
            Builder::new().spawn_scoped(scope, move || {
                for block in blocks {
                    if solved.send(solve(block)).is_err() {
                        break;
                    }
                }
            })?;
            inlets.push(inlet);
            outlets.push(outlet);
        }
        let writer = Builder::new().spawn_scoped(scope, move || {
            let mut in_turn = outlets.iter().cycle().map_while(|outlet| outlet.recv().ok());
            in_turn.try_for_each(|solved| write(solved?))
        })?;

        for inlet in inlets.iter().cycle() {
            let Some(block) = read()? else { break };
            // Sending fails only after the writer has ended with an error, which is returned below.
            if inlet.send(block).is_err() {
                break;
            }
        }
        drop(inlets);
        writer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
