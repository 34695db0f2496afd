//! The shaders as text.

/// The whole WGSL library, to append to a shader or to register as a WESL module.
///
/// It has no bindings, directives or entry points, and every name starts with `cubic_`, `Cubic`
/// or `CUBIC_`. `docs/wgsl.md` lists the public ones.
///
/// ```
/// let shader = "
///     fn largest_root(p: CubicReal) -> f32 {
///         return cubic_largest(cubic_solve_real(p), 0.0);
///     }";
/// let source = [shader, wgpu_cubic::WGSL].concat();
/// assert!(source.contains("fn cubic_solve_real"));
/// ```
pub const WGSL: &str = concat!(
    include_str!("../shaders/math/complex.wgsl"),
    include_str!("../shaders/math/complex_vector.wgsl"),
    include_str!("../shaders/math/scaling.wgsl"),
    include_str!("../shaders/math/split.wgsl"),
    include_str!("../shaders/math/wide.wgsl"),
    include_str!("../shaders/cubic/roots.wgsl"),
    include_str!("../shaders/cubic/terms.wgsl"),
    include_str!("../shaders/cubic/ordinary.wgsl"),
    include_str!("../shaders/cubic/deflation.wgsl"),
    include_str!("../shaders/cubic/complex_short.wgsl"),
    include_str!("../shaders/cubic/stable.wgsl"),
    include_str!("../shaders/cubic/real_short.wgsl"),
    include_str!("../shaders/cubic/real.wgsl"),
    include_str!("../shaders/cubic/queries.wgsl"),
    include_str!("../shaders/cubic/bezier.wgsl"),
    include_str!("../shaders/cubic/first_zero.wgsl"),
    include_str!("../shaders/cubic/zeros.wgsl"),
    include_str!("../shaders/cubic/pieces.wgsl"),
    include_str!("../shaders/curve/winding.wgsl"),
    include_str!("../shaders/curve/nearest.wgsl"),
    include_str!("../shaders/cubic/paper.wgsl"),
    include_str!("../shaders/cubic/taylor.wgsl"),
    include_str!("../shaders/cubic/discriminant.wgsl"),
    include_str!("../shaders/cubic/real_high_short.wgsl"),
    include_str!("../shaders/cubic/refinement.wgsl"),
    include_str!("../shaders/cubic/high.wgsl"),
    include_str!("../shaders/cubic/radius.wgsl"),
    include_str!("../shaders/quartic/terms.wgsl"),
    include_str!("../shaders/quartic/polish.wgsl"),
    include_str!("../shaders/quartic/real_short.wgsl"),
    include_str!("../shaders/quartic/real.wgsl"),
    include_str!("../shaders/quartic/queries.wgsl"),
    include_str!("../shaders/quartic/complex_short.wgsl"),
    include_str!("../shaders/quartic/complex.wgsl"),
    include_str!("../shaders/quartic/lists.wgsl"),
    include_str!("../shaders/quartic/taylor.wgsl"),
    include_str!("../shaders/quartic/high_short.wgsl"),
    include_str!("../shaders/quartic/high.wgsl"),
    include_str!("../shaders/matrix/entries.wgsl"),
    include_str!("../shaders/matrix/range.wgsl"),
    include_str!("../shaders/matrix/centring.wgsl"),
    include_str!("../shaders/matrix/tensor.wgsl"),
    include_str!("../shaders/matrix/deviator.wgsl"),
    include_str!("../shaders/matrix/symmetric.wgsl"),
    include_str!("../shaders/matrix/hermitian.wgsl"),
    include_str!("../shaders/matrix/axis.wgsl"),
    include_str!("../shaders/matrix/invariants.wgsl"),
    include_str!("../shaders/matrix/structure.wgsl"),
    include_str!("../shaders/matrix/real.wgsl"),
    include_str!("../shaders/matrix/complex.wgsl"),
    include_str!("../shaders/matrix/general.wgsl"),
    include_str!("../shaders/matrix/vectors.wgsl"),
    include_str!("../shaders/matrix/vectors_short.wgsl"),
    include_str!("../shaders/matrix/balance.wgsl"),
    include_str!("../shaders/matrix/elimination.wgsl"),
    include_str!("../shaders/matrix/vectors_long.wgsl"),
    include_str!("../shaders/matrix/repeated.wgsl"),
    include_str!("../shaders/matrix/functions.wgsl"),
    include_str!("../shaders/matrix/svd.wgsl"),
    include_str!("../shaders/matrix/monomial.wgsl"),
    include_str!("../shaders/matrix/polar.wgsl"),
    include_str!("../shaders/matrix/quaternion.wgsl"),
);
