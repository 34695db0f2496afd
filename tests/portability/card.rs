//! The C++ header with the arithmetic of `cpp/card.h` in place of the host's.

/// `rounding` is one of `<cfenv>`'s modes.
pub fn with_card_arithmetic(header: &str, rounding: &str) -> String {
    let mut text = header.to_owned();
    for (exact, approximate) in [
        ("1 / CUBIC_LIBC(sqrtf)(x)", "card::inverse_sqrt(x)"),
        ("CUBIC_LIBC(sqrtf)(x)", "card::sqrt(x)"),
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
    use std::convert::Infallible;

    use wgpu_cubic::check::arithmetic::{Arithmetic, PROBE, ROW, Rounding};

    use crate::platform::Platform;
    use crate::support::backend::run_wgsl;

    let probe = |rows: &[[f32; 8]]| Ok(run_wgsl(ROW.name, ROW.name, PROBE, rows));
    let Ok(arithmetic) = Arithmetic::measure::<Infallible>(probe);
    let [reciprocal, _, inverse_sqrt, sqrt] = arithmetic.operations.map(|it| it.worst_error);
    assert!(reciprocal <= 2.5 && inverse_sqrt <= 4.0, "{arithmetic:?}");

    let rounding = match Platform::chosen() {
        Platform::Card => Rounding::ToNearest,
        Platform::TruncatingCard => Rounding::TowardsZero,
        _ => return,
    };
    assert!(reciprocal > 0.9 && inverse_sqrt > 1.9 && sqrt > 2.0, "{arithmetic:?}");
    assert_eq!(
        run_wgsl::<_, f32>("vec2<f32>", "f32", "return row.x * row.y;", &[[1e-30f32, 1e-10]]),
        [0.0]
    );
    // The model is what `wgpu-cubic check` calls the manual's assumption.
    assert_eq!(arithmetic.rounding, rounding);
    assert_eq!(arithmetic.excesses().is_empty(), rounding == Rounding::ToNearest, "{arithmetic:?}");
}
