// Between Warp's types and the exported header: each function of warp.py, and its adjoint.

namespace wgpu_cubic::warp {

using wp::mat33;
using wp::vec3;

CUDA_CALLABLE inline float not_a_number() { return builtin::bitcast<float>(0x7fc00000u); }

CUDA_CALLABLE inline mat3x3f from_warp(const mat33 &m) { return mat3x3f::from_rows(&m.data[0][0]); }

CUDA_CALLABLE inline mat33 to_warp(mat3x3f m, bool is_valid) {
    mat33 result;
    m.to_rows(&result.data[0][0]);
    return is_valid ? result : mat33(not_a_number());
}

// The first `count` numbers, and then NaN.
template <unsigned N, class Numbers> CUDA_CALLABLE inline wp::vec_t<N, float> padded(Numbers x, uint count) {
    wp::vec_t<N, float> result;
    for (unsigned k = 0; k < N; k++) result[k] = k < count ? x[k] : not_a_number();
    return result;
}

CUDA_CALLABLE inline void svd3(const mat33 &a, mat33 &u, vec3 &sigma, mat33 &v) {
    CubicSvd svd = cubic_svd(from_warp(a));
    bool is_valid = svd.values.status == CUBIC_SOLVED;
    u = to_warp(svd.u, is_valid);
    sigma = padded<3>(svd.values.sigma, is_valid ? 3 : 0);
    v = to_warp(svd.v, is_valid);
}

CUDA_CALLABLE inline void eig3(const mat33 &a, mat33 &q, vec3 &d) {
    CubicSymmetricEigen eigen = cubic_eigen_symmetric(from_warp(a));
    q = to_warp(eigen.vectors, cubic_status(eigen.values) != CUBIC_INVALID);
    d = padded<3>(eigen.values.x, cubic_count(eigen.values));
}

// A rotation's first column is never zero, unless the matrix was invalid.
CUDA_CALLABLE inline mat33 polar_rotation(const mat33 &a) {
    mat3x3f rotation = cubic_polar_rotation(from_warp(a));
    return to_warp(rotation, builtin::dot(rotation[0], rotation[0]) > 0.5f);
}

CUDA_CALLABLE inline vec3 real_roots_of_cubic(CubicRealRoots roots) {
    return padded<3>(roots.x, cubic_real_count(roots));
}

CUDA_CALLABLE inline wp::vec4 real_roots_of_quartic(CubicQuarticRealRoots roots) {
    return padded<4>(roots.x, cubic_quartic_real_count(roots));
}

CUDA_CALLABLE inline bool is_unused(const mat33 &adjoint, int column) {
    return adjoint.data[0][column] == 0 && adjoint.data[1][column] == 0 && adjoint.data[2][column] == 0;
}

// Vectors have no derivative where their values are equal, within rounding. NaN says so.
CUDA_CALLABLE inline float over_gap(float x, float gap, float norm) {
    return wp::abs(gap) > 1e-6f * norm ? x / gap : not_a_number();
}

// A value that is missing has no gradient to pass on.
CUDA_CALLABLE inline void adj_svd3(const mat33 &a, mat33 &adj_a, const mat33 &adj_u, const vec3 &adj_sigma, const mat33 &adj_v) {
    mat33 u, v;
    vec3 s;
    svd3(a, u, s, v);
    if (wp::isnan(s[0])) return;
    mat33 left = wp::mul(wp::transpose(u), adj_u), right = wp::mul(wp::transpose(v), adj_v), inner = wp::diag(adj_sigma);
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3;
        if (is_unused(adj_u, i) && is_unused(adj_u, j) && is_unused(adj_v, i) && is_unused(adj_v, j)) continue;
        float of_u = left.data[i][j] - left.data[j][i], of_v = right.data[i][j] - right.data[j][i];
        float together = over_gap(of_u + of_v, s[j] - s[i], s[0]), apart = over_gap(of_u - of_v, s[i] + s[j], s[0]);
        inner.data[i][j] = 0.5f * (together + apart);
        inner.data[j][i] = 0.5f * (together - apart);
    }
    adj_a += wp::mul(wp::mul(u, inner), wp::transpose(v));
}

CUDA_CALLABLE inline void adj_eig3(const mat33 &a, mat33 &adj_a, const mat33 &adj_q, const vec3 &adj_d) {
    mat33 q;
    vec3 d;
    eig3(a, q, d);
    if (wp::isnan(d[2])) return;
    mat33 turn = wp::mul(wp::transpose(q), adj_q), inner = wp::diag(adj_d);
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3;
        if (is_unused(adj_q, i) && is_unused(adj_q, j)) continue;
        float skew = 0.5f * (turn.data[i][j] - turn.data[j][i]);
        inner.data[i][j] = inner.data[j][i] = over_gap(skew, d[j] - d[i], wp::max(-d[0], d[2]));
    }
    adj_a += wp::mul(wp::mul(q, inner), wp::transpose(q));
}

// Only the sums of singular values appear, so this holds at rest too. Where a sum is 0, the rotation jumps.
CUDA_CALLABLE inline void adj_polar_rotation(const mat33 &a, mat33 &adj_a, const mat33 &adj_rotation) {
    mat33 u, v;
    vec3 s;
    svd3(a, u, s, v);
    if (wp::isnan(s[0])) return;
    mat33 given = wp::mul(wp::mul(wp::transpose(u), adj_rotation), v), inner(0.0f);
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3;
        float skew = given.data[i][j] - given.data[j][i];
        inner.data[i][j] = skew == 0 ? 0 : skew / (s[i] + s[j]);
        inner.data[j][i] = -inner.data[i][j];
    }
    adj_a += wp::mul(wp::mul(u, inner), wp::transpose(v));
}

// A simple root moves by −x^k / p′(x) with the coefficient of x^k. Beyond |x| = 1, both are divided by x^(N−1).
template <unsigned N> CUDA_CALLABLE inline wp::vec_t<N + 1, float> adj_real_roots(
    const wp::vec_t<N + 1, float> &p, const wp::vec_t<N, float> &roots, const wp::vec_t<N, float> &adj_roots) {
    wp::vec_t<N + 1, float> adj_p(0.0f);
    for (unsigned r = 0; r < N; r++) {
        if (wp::isnan(roots[r]) || adj_roots[r] == 0) continue;
        float size = wp::max(wp::abs(roots[r]), 1.0f), slope = 0;
        wp::vec_t<N + 1, float> powers;
        for (unsigned k = 0; k <= N; k++) {
            powers[k] = size;
            for (unsigned n = 0; n < N; n++) powers[k] *= (n < k ? 1 : roots[r]) / size;
        }
        for (unsigned k = 0; k < N; k++) slope += (N - k) * p[k] * powers[k + 1];
        adj_p -= powers * (adj_roots[r] / slope);
    }
    return adj_p;
}

}  // namespace wgpu_cubic::warp
