//! The shaders as text.

/// The whole WGSL library, to append to a shader or to register as a WESL module.
///
/// It has no bindings, directives or entry points, and every name starts with `cubic_`, `Cubic`
/// or `CUBIC_`. `docs/embedding.md` lists the public ones.
pub const WGSL: &str = concat!(
    include_str!("../shaders/complex.wgsl"),
    include_str!("../shaders/complex_vector.wgsl"),
    include_str!("../shaders/cubic.wgsl"),
    include_str!("../shaders/deflation.wgsl"),
    include_str!("../shaders/discriminant.wgsl"),
    include_str!("../shaders/eigen_complex.wgsl"),
    include_str!("../shaders/eigen_hermitian.wgsl"),
    include_str!("../shaders/eigen_real.wgsl"),
    include_str!("../shaders/eigen_symmetric.wgsl"),
    include_str!("../shaders/high.wgsl"),
    include_str!("../shaders/matrix.wgsl"),
    include_str!("../shaders/paper.wgsl"),
    include_str!("../shaders/queries.wgsl"),
    include_str!("../shaders/radius.wgsl"),
    include_str!("../shaders/real_cubic.wgsl"),
    include_str!("../shaders/roots.wgsl"),
    include_str!("../shaders/scaling.wgsl"),
    include_str!("../shaders/taylor.wgsl"),
    include_str!("../shaders/wide.wgsl"),
);
