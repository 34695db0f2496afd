//! Singular values by one-sided Jacobi rotations, which make a matrix's columns orthogonal.

use std::array::from_fn;

use super::range::{exponent, scale};

type Column = [f64; 3];

const MAX_SWEEPS: usize = 30;
/// In a scaled matrix, a column with a smaller squared length counts as zero.
const NEGLIGIBLE: f64 = 1e-200;

fn dot(x: Column, y: Column) -> f64 {
    x[0] * y[0] + x[1] * y[1] + x[2] * y[2]
}

fn cross(x: Column, y: Column) -> Column {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| x[i] * y[j] - x[j] * y[i])
}

fn unit(x: Column) -> Column {
    x.map(|part| part / dot(x, x).sqrt())
}

/// Returns σ and the columns of U and V, given the columns of a finite matrix.
pub fn decompose(input: [Column; 3]) -> (Column, [Column; 3], [Column; 3]) {
    let n = input.as_flattened().iter().map(|&x| exponent(x.into())).max().unwrap_or(0);
    let m = input.map(|column| column.map(|x| scale(x.into(), -n).re));
    // Each pair is a column of m·V and the same column of V.
    let mut pairs: [[Column; 2]; 3] = from_fn(|j| [m[j], from_fn(|i| f64::from(i == j))]);
    for (p, q) in [(0, 1), (0, 2), (1, 2)].into_iter().cycle().take(3 * MAX_SWEEPS) {
        let (x, y) = (pairs[p], pairs[q]);
        let (xx, xy, yy) = (dot(x[0], x[0]), dot(x[0], y[0]), dot(y[0], y[0]));
        if xx.min(yy) > NEGLIGIBLE && xy.abs() > f64::EPSILON * xx.sqrt() * yy.sqrt() {
            let half_gap = (xx - yy) / 2.0;
            let (sine, cosine) =
                (xy / (half_gap + half_gap.hypot(xy).copysign(half_gap))).atan().sin_cos();
            pairs[p] = from_fn(|k| from_fn(|i| cosine * x[k][i] + sine * y[k][i]));
            pairs[q] = from_fn(|k| from_fn(|i| cosine * y[k][i] - sine * x[k][i]));
        }
    }
    pairs.sort_by(|x, y| dot(y[0], y[0]).total_cmp(&dot(x[0], x[0])));
    let [[image1, v1], [image2, v2], [image3, v3]] = pairs.map(|[image, v]| {
        let largest = v.into_iter().rev().max_by(|x, y| x.abs().total_cmp(&y.abs())).unwrap_or(1.0);
        [image, v].map(|column| column.map(|x| x / dot(v, v).sqrt().copysign(largest)))
    });

    // Where a column of m·V is zero, U takes the column of V if it can.
    let u1 = if dot(image1, image1) > NEGLIGIBLE { unit(image1) } else { v1 };
    let across = |x: Column| cross(cross(u1, x), u1);
    let second = if dot(image2, image2) > NEGLIGIBLE {
        image2
    } else if dot(u1, v2).abs() < 0.8 {
        v2
    } else {
        v3
    };
    let u2 = unit(across(second));
    let (u3, last) = (cross(u1, u2), cross(v1, v2));
    let [first, middle] = [image1, image2].map(|image| dot(image, image).sqrt());
    let middle = middle.min(first);
    let sigma = [first, middle, (dot(u3, image3) * dot(last, v3).signum()).clamp(-middle, middle)];
    (sigma.map(|x| scale(x.into(), n).re), [u1, u2, u3], [v1, v2, last])
}
