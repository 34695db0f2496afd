#include <metal_stdlib>
using namespace metal;
struct type_1 {};
struct DefaultConstructible {};
int naga_neg(int x) { return -x; }
typedef float4 Rows[1];

// The exported text goes here.

kernel void solve(device const Rows &rows [[buffer(0)]], device Rows &results [[buffer(1)]], uint3 id [[thread_position_in_grid]]) {
    float4 p = rows[id.x];
    CubicRealRoots roots = cubic_solve_real(CubicReal{p.x, p.y, p.z, p.w});
    CubicQuarticRealRoots quartic = cubic_solve_quartic_real(CubicQuarticReal{1.0, p.x, p.y, p.z, p.w});
    CubicSvd svd = cubic_svd(float3x3(float3(p.x, 0, 0), float3(0, p.y, 0), float3(0, 0, p.z)));
    float is_solved = cubic_status(roots) == CUBIC_SOLVED;
    results[id.x] = float4(cubic_largest(roots, 0), cubic_quartic_largest(quartic, 99), svd.values.sigma[0], is_solved);
}
