//! Arbitrary bit patterns through every kernel, also in the padding.

use wgpu_cubic::check::Trial;

use super::promises::assert_promises;
use crate::support::random::{rows_per_family, test_seed};

#[test]
fn every_kernel_keeps_its_promises() {
    assert_promises(
        |method| method.kernel.is_some(),
        |method| Trial::of_any_bits(method, test_seed(), rows_per_family()),
    );
}
