ByteAddressBuffer rows : register(t0);
RWByteAddressBuffer results : register(u1);
int naga_neg(int x) { return -x; }
float ConstructCubicRealRoots;

// The exported text goes here.

[numthreads(256, 1, 1)]
void main(uint3 id : SV_DispatchThreadID) {
    float4 p = asfloat(rows.Load4(16 * id.x));
    CubicReal cubic = {p.x, p.y, p.z, p.w};
    CubicQuarticReal given = {1.0, p.x, p.y, p.z, p.w};
    CubicRealRoots roots = cubic_solve_real(cubic);
    CubicQuarticRealRoots quartic = cubic_solve_quartic_real(given);
    float3x3 m = float3x3(p.x, 0, 0, 0, p.y, 0, 0, 0, p.z);
    CubicSvd found = cubic_svd(m);
    // A struct has the members of the reference, and no others.
    CubicSvd svd = {found.values, m, m};
    float is_solved = cubic_status(roots) == CUBIC_SOLVED;
    results.Store4(16 * id.x, asuint(float4(cubic_largest(roots, 0), cubic_quartic_largest(quartic, 99), svd.values.sigma.x, is_solved)));
}
