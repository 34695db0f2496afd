//! Eigenvalues: the three elastic wave speeds of a copper crystal, over all directions.
//!
//! The discs are stereographic views down a cube axis: the slow shear wave, the fast shear wave and
//! the pressure wave, each on its own scale. The last is the gap between the shear waves, dark
//! where they meet on the acoustic axes.

mod common;

use common::{Colour, Result};
use wgpu_cubic::gpu::Solver;
use wgpu_cubic::{RealRoots, SymmetricMatrix, method};

/// Stiffnesses in GPa and density in g/cm³, which give speeds in km/s.
const C11: f32 = 168.4;
const C12: f32 = 121.4;
const C44: f32 = 75.4;
const DENSITY: f32 = 8.96;

const PANEL: usize = 220;
const WHITE: Colour = [255; 3];

/// The Christoffel tensor, whose eigenvalues are density times speed squared.
fn christoffel([x, y, z]: [f32; 3]) -> SymmetricMatrix {
    let along = |n: f32| C44 + (C11 - C44) * n * n;
    let across = C12 + C44;
    SymmetricMatrix {
        xx: along(x),
        yy: along(y),
        zz: along(z),
        xy: across * x * y,
        xz: across * x * z,
        yz: across * y * z,
    }
}

fn speeds(values: &RealRoots) -> [f32; 3] {
    [0, 1, 2].map(|i| (values.real()[i] / DENSITY).sqrt())
}

/// The unit vector that a pixel shows. Those of the lower hemisphere lie outside the disc.
fn direction(pixel: usize) -> [f32; 3] {
    let [u, v] =
        [pixel % PANEL, pixel / PANEL].map(|i| ((i as f32 + 0.5) / PANEL as f32 - 0.5) * 2.1);
    let scale = 2.0 / (1.0 + u * u + v * v);
    [u * scale, v * scale, scale - 1.0]
}

fn paint(values: &[f32]) -> Vec<Colour> {
    let (low, high) =
        values.iter().fold((f32::MAX, 0f32), |(low, high), &x| (low.min(x), high.max(x)));
    let colour = |(pixel, x): (usize, &f32)| {
        if direction(pixel)[2] < 0.0 { WHITE } else { common::ramp((x - low) / (high - low)) }
    };
    values.iter().enumerate().map(colour).collect()
}

fn main() -> Result<()> {
    let solver = Solver::new_blocking()?;

    let axes = [("[001]", [0.0, 0.0, 1.0]), ("[111]", [3f32.sqrt().recip(); 3])];
    let on_axes =
        solver.solve_blocking(method::EIG_SYMMETRIC, &axes.map(|axis| christoffel(axis.1)))?;
    for ((name, _), [slow, fast, pressure]) in axes.iter().zip(on_axes.iter().map(speeds)) {
        println!("along {name}: {slow:.6}, {fast:.6} and {pressure:.6} km/s");
        if fast - slow > 1e-5 * fast {
            return Err("the shear waves must meet on an acoustic axis".into());
        }
    }

    let tensors: Vec<SymmetricMatrix> =
        (0..PANEL * PANEL).map(direction).map(christoffel).collect();
    let all: Vec<[f32; 3]> =
        solver.solve_blocking(method::EIG_SYMMETRIC, &tensors)?.iter().map(speeds).collect();
    let quantities: [fn(&[f32; 3]) -> f32; 4] =
        [|v| v[0], |v| v[1], |v| v[2], |v| (v[1] - v[0]).sqrt()];
    let panels = quantities.map(|quantity| paint(&all.iter().map(quantity).collect::<Vec<f32>>()));
    let side_by_side = (0..PANEL)
        .flat_map(|row| panels.iter().flat_map(move |panel| &panel[row * PANEL..][..PANEL]));
    common::save_png("crystal.png", 4 * PANEL, &side_by_side.copied().collect::<Vec<Colour>>())
}
