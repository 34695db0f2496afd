//! The subcommands.

mod adapters;
mod bench;
mod check;
mod eig;
mod inline;
mod names;
mod quartic;
mod shader;
mod small_file;
mod solve;
mod svd;

/// Cubics, quartics, and the eigenvalues and singular values of 3×3 matrices, on the GPU or the CPU.
#[derive(clap::Parser)]
#[command(version, args_override_self = true)]
pub enum Command {
    /// Find the roots of ax³ + bx² + cx + d for every row
    Solve(solve::Arguments),
    /// Find the roots of ax⁴ + bx³ + cx² + dx + e for every row
    Quartic(quartic::Arguments),
    /// Find the eigenvalues of a 3×3 matrix for every row
    Eig(eig::Arguments),
    /// Find the singular values of a real 3×3 matrix for every row
    Svd(svd::Arguments),
    /// Print functions of the library, to paste into a shader
    Shader(shader::Arguments),
    /// Test every promise of the library on your GPU
    Check(check::Arguments),
    /// Measure the speed and error of every method
    Bench(bench::Arguments),
    /// List the GPU adapters, best first
    Adapters,
}

impl Command {
    pub fn run(self) -> anyhow::Result<()> {
        match self {
            Self::Solve(arguments) => solve::run(&arguments),
            Self::Eig(arguments) => eig::run(&arguments),
            Self::Quartic(arguments) => quartic::run(&arguments),
            Self::Svd(arguments) => svd::run(&arguments),
            Self::Shader(arguments) => shader::run(&arguments),
            Self::Check(arguments) => check::run(&arguments),
            Self::Bench(arguments) => bench::run(&arguments),
            Self::Adapters => adapters::run(),
        }
    }
}
