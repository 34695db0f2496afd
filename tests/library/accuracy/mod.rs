//! What the shaders and the CPU solvers must both get right. `promises` tests every promise on the
//! hard inputs. The others test particular inputs, whose answers are known.

mod any_bits;
mod balancing;
mod behaviour;
mod eigen;
mod graded;
mod high;
mod intervals;
mod paper;
mod promises;
mod quartic;
mod rotation;
mod svd;
