// NVRTC has these functions without any header. So do gcc and clang, under other names.
#if defined(__CUDACC_RTC__)
#define CUBIC_LIBC(name) ::name
#elif defined(__linux__) && defined(__GNUC__) && !defined(__clang__) && !defined(_STDC_PREDEF_H)
// gcc has found no C library. It may have no include path at all, and then even refuses __has_include.
#define CUBIC_LIBC(name) __builtin_##name
#elif __has_include(<math.h>) && __has_include(<string.h>)
#include <math.h>
#include <string.h>
#define CUBIC_LIBC(name) ::name
#else
#define CUBIC_LIBC(name) __builtin_##name
#endif

#if defined(__CUDACC__) || defined(__HIPCC__)
#define CUBIC_INLINE __host__ __device__ inline
#else
#define CUBIC_INLINE inline
#endif

// The shaders join booleans by & and |, so that a GPU needs no branch.
#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wunknown-warning-option"
#pragma clang diagnostic ignored "-Wbitwise-instead-of-logical"
#endif

namespace wgpu_cubic {

using uint = unsigned;

template <class T, int N> struct vec;
template <class T, int N> struct components;
template <class T> struct alignas(2 * sizeof(T)) components<T, 2> { T x, y; };
// WGSL's vec3 is aligned beyond its size, which C++ can say only of a member.
template <class T> struct components<T, 3> { T x, y, z; };
template <class T> struct alignas(4 * sizeof(T)) components<T, 4> { T x, y, z, w; };

// Without a loop, whose index could move a vector out of registers.
template <class F, class T, int N, class... V> CUBIC_INLINE auto each(F f, vec<T, N> a, V... b) {
    vec<decltype(f(a.x, b.x...)), N> result;
    result.x = f(a.x, b.x...);
    result.y = f(a.y, b.y...);
    if constexpr (N > 2) result.z = f(a.z, b.z...);
    if constexpr (N > 3) result.w = f(a.w, b.w...);
    return result;
}

template <class T, int N> struct vec : components<T, N> {
    vec() = default;
    CUBIC_INLINE vec(T all) : vec(each([all](bool) { return all; }, vec<bool, N>{})) {}
    template <class S> CUBIC_INLINE explicit vec(vec<S, N> v) : vec(each([](S s) { return T(s); }, v)) {}
    template <class A, class B, class... C> CUBIC_INLINE vec(A a, B b, C... c) { fill<0>(a, b, c...); }

    CUBIC_INLINE T &operator[](int i) {
        if constexpr (N > 3) { if (i == 3) return this->w; }
        if constexpr (N > 2) { if (i == 2) return this->z; }
        return i == 1 ? this->y : this->x;
    }
    CUBIC_INLINE T operator[](int i) const {
        T found = i == 1 ? T(this->y) : T(this->x);
        if constexpr (N > 2) found = i == 2 ? T(this->z) : found;
        if constexpr (N > 3) found = i == 3 ? T(this->w) : found;
        return found;
    }
    template <int... I> CUBIC_INLINE vec<T, sizeof...(I)> pick() const { return {(*this)[I]...}; }

#define CUBIC_OPERATOR(R, op) \
    friend CUBIC_INLINE vec<R, N> operator op(vec a, vec b) { return each([](T x, T y) { return R(x op y); }, a, b); }
    CUBIC_OPERATOR(T, +) CUBIC_OPERATOR(T, -) CUBIC_OPERATOR(T, *) CUBIC_OPERATOR(T, /)
    CUBIC_OPERATOR(T, &) CUBIC_OPERATOR(T, |) CUBIC_OPERATOR(T, ^)
    CUBIC_OPERATOR(bool, <) CUBIC_OPERATOR(bool, <=) CUBIC_OPERATOR(bool, ==)
    CUBIC_OPERATOR(bool, >) CUBIC_OPERATOR(bool, >=) CUBIC_OPERATOR(bool, !=)
#undef CUBIC_OPERATOR
    friend CUBIC_INLINE vec operator<<(vec a, vec<uint, N> by) {
        return each([](T x, uint n) { return T(uint(x) << (n & 31)); }, a, by);
    }
    friend CUBIC_INLINE vec operator>>(vec a, vec<uint, N> by) {
        return each([](T x, uint n) { return T(x >> (n & 31)); }, a, by);
    }
    friend CUBIC_INLINE vec operator-(vec a) { return each([](T x) { return T(-x); }, a); }
    friend CUBIC_INLINE vec operator~(vec a) { return each([](T x) { return T(~x); }, a); }
    friend CUBIC_INLINE vec operator!(vec a) { return each([](T x) { return T(!x); }, a); }

  private:
    template <int I> CUBIC_INLINE void fill() { static_assert(I == N, "a vector needs all of its components"); }
    template <int I, class S, class... Rest> CUBIC_INLINE void fill(S first, Rest... rest) {
        (*this)[I] = T(first);
        fill<I + 1>(rest...);
    }
    template <int I, class S, int M, class... Rest> CUBIC_INLINE void fill(vec<S, M> first, Rest... rest) {
        if constexpr (M == 2) fill<I>(first.x, first.y, rest...);
        else fill<I>(first.x, first.y, first.z, rest...);
    }
};

template <class T, int N> struct array {
    T inner[N];
    CUBIC_INLINE T &operator[](int i) { return inner[i]; }
    CUBIC_INLINE T operator[](int i) const { return inner[i]; }
};

template <int C, int R> struct mat {
    using column = vec<float, R>;
    struct alignas(R == 2 ? 8 : 16) padded { column numbers; } columns[C];

    mat() = default;
    template <class... Rest> CUBIC_INLINE mat(column first, Rest... rest) : columns{{first}, {rest}...} {
        static_assert(1 + sizeof...(Rest) == C, "give every column, or call from_rows");
    }
    static CUBIC_INLINE mat from_rows(const float *numbers) {
        mat m{};
        for (int k = 0; k < C * R; k++) m[k % C][k / C] = numbers[k];
        return m;
    }
    CUBIC_INLINE void to_rows(float *numbers) const {
        for (int k = 0; k < C * R; k++) numbers[k] = (*this)[k % C][k / C];
    }
    CUBIC_INLINE column &operator[](int j) { return columns[j].numbers; }
    CUBIC_INLINE column operator[](int j) const { return columns[j].numbers; }

    template <class F> static CUBIC_INLINE mat by_columns(F f) {
        if constexpr (C == 2) return {f(0), f(1)};
        else if constexpr (C == 3) return {f(0), f(1), f(2)};
        else return {f(0), f(1), f(2), f(3)};
    }
    friend CUBIC_INLINE mat operator+(mat a, mat b) { return by_columns([&](int j) { return a[j] + b[j]; }); }
    friend CUBIC_INLINE mat operator-(mat a, mat b) { return by_columns([&](int j) { return a[j] - b[j]; }); }
    friend CUBIC_INLINE mat operator*(mat a, float s) { return by_columns([&](int j) { return a[j] * s; }); }
    friend CUBIC_INLINE mat operator*(float s, mat a) { return a * s; }
    friend CUBIC_INLINE column operator*(mat a, vec<float, C> v) {
        column sum = a[0] * v.x + a[1] * v.y;
        if constexpr (C > 2) sum = sum + a[2] * v.z;
        if constexpr (C > 3) sum = sum + a[3] * v.w;
        return sum;
    }
    friend CUBIC_INLINE vec<float, C> operator*(column v, mat a) { return a.transposed() * v; }
    template <int K> friend CUBIC_INLINE mat<K, R> operator*(mat a, mat<K, C> b) {
        return mat<K, R>::by_columns([&](int j) { return a * b[j]; });
    }
    CUBIC_INLINE mat<R, C> transposed() const {
        return mat<R, C>::by_columns([m = *this](int i) -> vec<float, C> {
            if constexpr (C == 2) return {m[0][i], m[1][i]};
            else if constexpr (C == 3) return {m[0][i], m[1][i], m[2][i]};
            else return {m[0][i], m[1][i], m[2][i], m[3][i]};
        });
    }
};

#define CUBIC_NAMES(N) \
    using vec##N##f = vec<float, N>; using vec##N##i = vec<int, N>; using vec##N##u = vec<uint, N>; \
    using vec##N##b = vec<bool, N>; \
    using mat##N##x2f = mat<N, 2>; using mat##N##x3f = mat<N, 3>; using mat##N##x4f = mat<N, 4>;
CUBIC_NAMES(2) CUBIC_NAMES(3) CUBIC_NAMES(4)
#undef CUBIC_NAMES

