// WGSL's built-in functions, as far as the library calls them.
namespace builtin {

template <class To, class From> CUBIC_INLINE To bitcast(From from) {
    static_assert(sizeof(To) == sizeof(From), "a bitcast keeps its size");
    To to;
    CUBIC_LIBC(memcpy)(static_cast<void *>(&to), &from, sizeof to);
    return to;
}

#define CUBIC_UNARY(name, value) \
    CUBIC_INLINE float name(float x) { return value; } \
    template <int N> CUBIC_INLINE vec<float, N> name(vec<float, N> v) { return each([](float x) { return name(x); }, v); }
CUBIC_UNARY(abs, CUBIC_LIBC(fabsf)(x)) CUBIC_UNARY(sign, float(x > 0) - float(x < 0)) CUBIC_UNARY(sqrt, CUBIC_LIBC(sqrtf)(x))
CUBIC_UNARY(rint, CUBIC_LIBC(rintf)(x)) CUBIC_UNARY(trunc, CUBIC_LIBC(truncf)(x)) CUBIC_UNARY(floor, CUBIC_LIBC(floorf)(x))
CUBIC_UNARY(log2, CUBIC_LIBC(log2f)(x)) CUBIC_UNARY(exp2, CUBIC_LIBC(exp2f)(x))
#ifdef __CUDA_ARCH__
CUBIC_UNARY(rsqrt, CUBIC_LIBC(rsqrtf)(x))
CUBIC_INLINE float min(float x, float y) { return CUBIC_LIBC(fminf)(x, y); }
CUBIC_INLINE float max(float x, float y) { return CUBIC_LIBC(fmaxf)(x, y); }
#else
CUBIC_UNARY(rsqrt, 1 / CUBIC_LIBC(sqrtf)(x))
#endif
#undef CUBIC_UNARY

template <class T> CUBIC_INLINE T min(T x, T y) { return y < x ? y : x; }
template <class T> CUBIC_INLINE T max(T x, T y) { return x < y ? y : x; }
template <class T, int N> CUBIC_INLINE vec<T, N> min(vec<T, N> a, vec<T, N> b) {
    return each([](T x, T y) { return builtin::min(x, y); }, a, b);
}
template <class T, int N> CUBIC_INLINE vec<T, N> max(vec<T, N> a, vec<T, N> b) {
    return each([](T x, T y) { return builtin::max(x, y); }, a, b);
}
template <class T, class S> CUBIC_INLINE T clamp(T x, S low, S high) {
    return builtin::min(builtin::max(x, T(low)), T(high));
}

template <class T> CUBIC_INLINE T select(T no, T yes, bool is) { return is ? yes : no; }
template <class T, int N> CUBIC_INLINE vec<T, N> select(vec<T, N> no, vec<T, N> yes, vec<bool, N> is) {
    return each([](T x, T y, bool is_y) { return is_y ? y : x; }, no, yes, is);
}

template <class T, int N> CUBIC_INLINE T sum(vec<T, N> v) {
    T total = v.x + v.y;
    if constexpr (N > 2) total += v.z;
    if constexpr (N > 3) total += v.w;
    return total;
}
template <int N> CUBIC_INLINE bool any(vec<bool, N> v) { return sum(v); }
template <int N> CUBIC_INLINE bool all(vec<bool, N> v) { return !sum(!v); }
template <int N> CUBIC_INLINE float dot(vec<float, N> a, vec<float, N> b) { return sum(a * b); }
template <int N> CUBIC_INLINE float length(vec<float, N> v) { return sqrt(dot(v, v)); }
template <int N> CUBIC_INLINE float distance(vec<float, N> a, vec<float, N> b) { return length(a - b); }
template <int N> CUBIC_INLINE vec<float, N> normalize(vec<float, N> v) { return v * rsqrt(dot(v, v)); }
CUBIC_INLINE vec3f cross(vec3f a, vec3f b) { return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x}; }
template <int C, int R> CUBIC_INLINE mat<R, C> transpose(mat<C, R> m) { return m.transposed(); }

}  // namespace builtin

