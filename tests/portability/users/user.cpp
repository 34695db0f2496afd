struct float3 { float x, y, z; };
int cubic, type_1, naga_neg, builtin, vec3f;

#include "cubic.h"

#ifdef CUBIC_INLINE
#error a macro is left defined
#endif
#include <cstdio>

int main() {
    for (float p[4]; std::fread(p, sizeof p, 1, stdin);) {
        CubicRealRoots roots = cubic_solve_real(CubicReal{p[0], p[1], p[2], p[3]});
        CubicQuarticRealRoots quartic = cubic_solve_quartic_real({1, p[0], p[1], p[2], p[3]});
        // Not symmetric, to show which way the rows go.
        float numbers[9] = {0, p[0], 0, 0, 0, p[1], p[2], 0, 0}, again[9];
        auto matrix = wgpu_cubic::mat3x3f::from_rows(numbers);
        matrix.to_rows(again);
        bool is_right = cubic_status(roots) == CUBIC_SOLVED && matrix[1].x == p[0] && again[5] == p[1];
        float sigma = cubic_svd(matrix).values.sigma[0];
        float result[4] = {cubic_largest(roots, 0), cubic_quartic_largest(quartic, 99), sigma, float(is_right)};
        std::fwrite(result, sizeof result, 1, stdout);
    }
}
