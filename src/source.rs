//! The shaders as text.

/// The whole WGSL library, to append to a shader or to register as a WESL module.
///
/// It has no bindings, directives or entry points, and every name starts with `cubic_`, `Cubic`
/// or `CUBIC_`. `docs/embedding.md` lists the public ones.
pub const WGSL: &str = concat!(
    include_str!("../shaders/complex.wgsl"),
    include_str!("../shaders/cubic.wgsl"),
    include_str!("../shaders/deflation.wgsl"),
    include_str!("../shaders/paper.wgsl"),
    include_str!("../shaders/real_cubic.wgsl"),
    include_str!("../shaders/roots.wgsl"),
    include_str!("../shaders/scaling.wgsl"),
);
