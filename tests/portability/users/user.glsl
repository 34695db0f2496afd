#version 300 es
precision mediump float;
uniform highp usampler2D words;
out highp uvec4 colour;

// The exported text goes here.

float word(int i) {
    return uintBitsToFloat(texelFetch(words, ivec2(i % 1024, i / 1024), 0).x);
}

void main() {
    int start = 4 * int(gl_FragCoord.x);
    vec4 p = vec4(word(start), word(start + 1), word(start + 2), word(start + 3));
    CubicRealRoots roots = cubic_solve_real(CubicReal(p.x, p.y, p.z, p.w));
    CubicQuarticRealRoots quartic = cubic_solve_quartic_real(CubicQuarticReal(1.0, p.x, p.y, p.z, p.w));
    CubicSvd svd = cubic_svd(mat3(p.x, 0.0, 0.0, 0.0, p.y, 0.0, 0.0, 0.0, p.z));
    float is_solved = float(cubic_status(roots) == CUBIC_SOLVED);
    colour = floatBitsToUint(vec4(cubic_largest(roots, 0.0), cubic_quartic_largest(quartic, 99.0), svd.values.sigma.x, is_solved));
}
