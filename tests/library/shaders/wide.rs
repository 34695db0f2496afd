//! The multi-word arithmetic under high precision, against i128 and big floats.

use rand::RngExt;

use crate::support::backend::run_wgsl;
use crate::support::cubics::{families, real_parts};
use crate::support::exact;
use crate::support::random::{Field, Random, test_random};

/// In units of the last digit, 2^-94.
fn value(digits: &[i32]) -> i128 {
    digits.iter().fold(0, |sum, &digit| sum * 4096 + i128::from(digit))
}

fn fixed(x: f32) -> i128 {
    (f64::from(x) * 2f64.powi(94)) as i128
}

fn operand(random: &mut Random) -> f32 {
    let extreme = random.pick(&[3.9999998, -3.9999998, 0.0]);
    if random.chance(0.2) {
        extreme
    } else {
        (random.real().tanh() * random.decades(-30.0, 0.6)) as f32
    }
}

#[test]
fn floats_become_digits_exactly() {
    let mut random = test_random(Field::Real);
    let rows: Vec<f32> = (0..2000).map(|_| operand(&mut random)).collect();
    for (x, digits) in rows.iter().zip(run_wgsl::<_, [i32; 8]>(
        "f32",
        "CubicWide",
        "return cubic_wide(row);",
        &rows,
    )) {
        assert_eq!(value(&digits), fixed(*x), "{x:e}");
    }
}

#[test]
fn cancelling_digits_round_to_a_few_u() {
    let mut random = test_random(Field::Real);
    let cancelling = |_| {
        // A small number, written with large digits.
        let mut digits = [0; 8];
        digits[random.rng.random_range(0..8)..].fill_with(|| random.rng.random_range(-4096..4096));
        for i in 1..8 {
            let borrowed = random.rng.random_range(-30..30);
            (digits[i - 1], digits[i]) = (digits[i - 1] - borrowed, digits[i] + borrowed * 4096);
        }
        digits
    };
    let rows: Vec<[i32; 8]> = (0..2000).map(cancelling).collect();
    for (digits, x) in rows.iter().zip(run_wgsl::<_, f32>(
        "CubicWide",
        "f32",
        "return cubic_wide_round(row);",
        &rows,
    )) {
        assert!(
            (fixed(x) - value(digits)).abs() <= value(digits).abs() >> 21,
            "{digits:?} gave {x:e}"
        );
    }
}

#[test]
fn three_multiply_adds_in_a_row_neither_overflow_nor_drift() {
    let mut random = test_random(Field::Real);
    let row = |_| {
        let mut point = || {
            if random.chance(0.3) {
                random.pick(&[-1.0, 1.0, 0.9998779])
            } else {
                random.real().tanh()
            }
        };
        let n = [point(), point()].map(|part: f64| (part * 16777216.0).round() as f32);
        [
            n,
            [operand(&mut random), operand(&mut random)],
            [operand(&mut random), operand(&mut random)],
        ]
    };
    let rows: Vec<[[f32; 2]; 3]> = (0..2000).map(row).collect();
    let body = "let n = vec2<i32>(row[0]);
                let w = cubic_wide_complex(row[2]);
                let once = cubic_wide_mul_add(cubic_wide_complex(row[1]), n, w);
                return cubic_wide_mul_add(cubic_wide_mul_add(once, n, w), n, w);";
    for (row, digits) in rows.iter().zip(run_wgsl::<_, [[i32; 8]; 2]>(
        "array<vec2<f32>, 3>",
        "CubicWideComplex",
        body,
        &rows,
    )) {
        let (n, w) = (row[0].map(|part| part as i128), row[2].map(fixed));
        let step = |[re, im]: [i128; 2], _| {
            [((re * n[0] - im * n[1]) >> 24) + w[0], ((re * n[1] + im * n[0]) >> 24) + w[1]]
        };
        let expected = (0..3).fold(row[1].map(fixed), step);
        // The noise that `cubic_taylor` allows for is 256 of these units.
        assert!((0..2).all(|part| (value(&digits[part]) - expected[part]).abs() <= 128), "{row:?}");
    }
}

#[test]
fn the_discriminants_sign_is_exact() {
    let rows: Vec<_> = families(Field::Real, 400).flat_map(|family| family.1).collect();
    let body = "return cubic_discriminant_sign(cubic_real_terms(row));";
    for (row, sign) in
        rows.iter().zip(run_wgsl::<_, i32>("CubicReal", "i32", body, &real_parts(&rows)))
    {
        assert_eq!(sign.cmp(&0), exact::discriminant_sign(row), "{row:?}");
    }
}
