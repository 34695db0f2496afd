//! What only the CPU solvers have: double precision, the oracle and the SIMD passes.

mod double;
mod matrices;
mod oracle;
mod oracle_matrices;
mod simd;
