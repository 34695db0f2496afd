//! Everything whose result depends on the driver's arithmetic. CI runs it on three drivers.

mod any_bits;
mod balancing;
mod behaviour;
mod eigen;
mod first_zero;
mod fits;
mod high;
mod ordinary;
mod paper;
mod promises;
mod quartic;
mod quartic_high;
mod radius;
mod rotation;
mod standard;
mod structure;
mod svd;
mod vectors;
mod wide;
mod zeros;
