//! The exact sign of a real cubic's discriminant.

use num_bigint::{BigInt, Sign};

/// Splits x, which is 0 or a normal number, into an integer and a power of two.
fn split(x: f64) -> (i64, i64) {
    let mantissa = (x.to_bits() & ((1 << 52) - 1) | 1 << 52) as i64;
    let exponent = (x.abs().to_bits() >> 52) as i64;
    if x == 0.0 { (0, 1023) } else { (mantissa * x.signum() as i64, exponent) }
}

/// With a = 0 it answers for the quadratic.
pub fn has_conjugate_pair(coefficients: [f64; 4]) -> bool {
    let [a, b, c, d] = coefficients.map(split);
    let terms = [
        (1, [b, b, c, c]),
        (18, [a, b, c, d]),
        (-4, [a, c, c, c]),
        (-4, [b, b, b, d]),
        (-27, [a, a, d, d]),
    ];
    let terms = terms.map(|(weight, [p, q, r, s]): (i128, _)| {
        let product = |x: i64, y: i64| i128::from(x) * i128::from(y);
        (BigInt::from(weight * product(p.0, q.0)) * product(r.0, s.0), p.1 + q.1 + r.1 + s.1)
    });
    let lowest = terms.iter().map(|term| term.1).min().unwrap_or(0);
    let sum: BigInt =
        terms.into_iter().map(|(digits, exponent)| digits << (exponent - lowest)).sum();
    sum.sign() == Sign::Minus
}
