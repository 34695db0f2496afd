// The rival: the trigonometric formula for symmetric eigenvalues, which the compiler vectorizes. It has no
// scaling and no care for NaN, and loses half the digits of close eigenvalues.
#include <math.h>

// Six planes of `rows` numbers in, as xx, yy, zz, xy, xz, yz, and three out.
void eigenvalues(const double *restrict in, double *restrict out, long rows) {
#pragma omp simd
    for (long row = 0; row < rows; row++) {
        double xx = in[row], yy = in[rows + row], zz = in[2 * rows + row];
        double xy = in[3 * rows + row], xz = in[4 * rows + row], yz = in[5 * rows + row];
        double centre = (xx + yy + zz) / 3;
        xx -= centre, yy -= centre, zz -= centre;
        double variance = (xx * xx + yy * yy + zz * zz) / 6 + (xy * xy + xz * xz + yz * yz) / 3;
        double determinant = xx * yy * zz + 2 * xy * xz * yz - xx * yz * yz - yy * xz * xz - zz * xy * xy;
        double radius = 2 * sqrt(variance);
        double third = acos(fmax(-1, fmin(1, determinant / fmax(variance * radius, 1e-300)))) / 3;
        double highest = radius * cos(third), lowest = radius * cos(third + 2 * M_PI / 3);
        out[row] = centre + lowest;
        out[rows + row] = centre - lowest - highest;
        out[2 * rows + row] = centre + highest;
    }
}
