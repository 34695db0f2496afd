//! The library's seeded numbers, with the tests' settings.

pub use wgpu_cubic::check::random::*;

/// A number from the environment, for longer runs.
fn setting(name: &str, default: usize) -> usize {
    std::env::var(name).map_or(default, |value| value.parse().expect("a whole number"))
}

pub fn test_seed() -> u64 {
    setting("CUBIC_TEST_SEED", 1) as u64
}

pub fn rows_per_family() -> usize {
    setting("CUBIC_TEST_ROWS", 4000)
}

pub fn test_random(field: Field) -> Random {
    Random::seeded(field, test_seed())
}
