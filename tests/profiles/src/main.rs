//! Runs one method for the instruction counter. The argument is its index.

fn main() {
    let index = std::env::args().nth(1).and_then(|index| index.parse().ok()).expect("an index");
    let (entry, precision) = profiles::every_method().nth(index).expect("a method's index");
    let lanes = wgpu_cubic::cpu::Lanes::default();
    println!("{lanes:?}");
    profiles::solve(entry, precision, lanes);
}
