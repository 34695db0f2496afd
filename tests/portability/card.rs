//! The C++ header with the arithmetic of `cpp/card.h` in place of the host's.

/// `rounding` is one of `<cfenv>`'s modes.
pub fn with_card_arithmetic(header: &str, rounding: &str) -> String {
    let mut text = header.to_owned();
    for (exact, approximate) in [
        ("1 / ::sqrtf(x)", "card::inverse_sqrt(x)"),
        ("::sqrtf(x)", "card::sqrt(x)"),
        (" / ", " / card::by / "),
    ] {
        assert!(text.contains(exact) || exact == " / ", "the header no longer has {exact}");
        text = text.replace(exact, approximate);
    }
    let start = format!("static const bool is_started = card::start({rounding});\n");
    [include_str!("cpp/card.h"), &start, &text].concat()
}

/// A model that changed nothing would let every other test pass.
#[test]
fn a_card_has_approximate_arithmetic() {
    use crate::platform::Platform;
    use crate::support::backend::run_wgsl;

    let rows: Vec<[f32; 4]> =
        (0..768).map(|k| [1.0 + k as f32 / 256.0, 1e-30, 1e-10, 0.0]).collect();
    let body = "return vec4(1.0 / row.x, inverseSqrt(row.x), sqrt(row.x), row.y * row.z);";
    let found: Vec<[f32; 4]> = run_wgsl("vec4<f32>", "vec4<f32>", body, &rows);
    let worst_ulps = |k: usize, exact: fn(f64) -> f64| {
        let errors = rows.iter().zip(&found).map(|(row, found)| {
            let exact = exact(row[0].into());
            (f64::from(found[k]) - exact).abs() / 2f64.powi(exact.log2().ceil() as i32 - 24)
        });
        errors.fold(0.0, f64::max)
    };
    let (division, inverse_sqrt) = (worst_ulps(0, f64::recip), worst_ulps(1, |x| x.sqrt().recip()));
    if matches!(Platform::chosen(), Platform::Card | Platform::TruncatingCard) {
        assert!(division > 0.9 && inverse_sqrt > 1.9 && worst_ulps(2, f64::sqrt) > 2.0);
        assert!(found.iter().all(|found| found[3] == 0.0));
    }
    assert!(division <= 2.5 && inverse_sqrt <= 4.0, "{division} and {inverse_sqrt} ULP");
}
