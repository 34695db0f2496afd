// The arithmetic of a real graphics card, at the limits that WGSL allows. Software adapters round
// every division and square root correctly, so they hide what relies on that.
#include <cfenv>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <type_traits>
#include <xmmintrin.h>

namespace card {

inline uint32_t seed;

// Flushes subnormals, both in operands and in results.
inline bool start(int rounding) {
    const char *given = std::getenv("CUBIC_TEST_SEED");
    seed = given ? uint32_t(std::strtoul(given, nullptr, 10)) : 0;
    _mm_setcsr(_mm_getcsr() | 0x8040);
    return std::fesetround(rounding) == 0;
}

inline uint32_t bits_of(float x) {
    uint32_t bits;
    std::memcpy(&bits, &x, sizeof bits);
    return bits;
}

// Any float within `ulps` of `exact`. As with a card's tables, the choice depends only on `key`,
// which is the part of the argument that scaling leaves alone.
inline float approximate(double exact, uint32_t key, int ulps) {
    if (!std::isnormal(float(exact))) return float(exact);
    uint32_t hash = (key + seed * 0x9e3779b9u + 1) * 0x85ebca6bu;
    hash = (hash ^ (hash >> 15)) * 0xc2b2ae35u;
    hash ^= hash >> 16;
    double ulp = std::ldexp(1.0, std::ilogb(exact) - 23), size = std::fabs(exact) / ulp;
    double lowest = std::ceil(size - ulps), choices = std::floor(size + ulps) - lowest + 1;
    // Below a power of two the floats are twice as dense, so the steps are halved there.
    double chosen = lowest + hash % uint32_t(choices);
    if (chosen < 0x800000) chosen = (chosen + 0x800000) / 2;
    return float(std::copysign(chosen * ulp, exact));
}

inline float reciprocal(float x) { return approximate(1.0 / x, bits_of(x) & 0x7fffff, 1); }
inline float inverse_sqrt(float x) { return approximate(1.0 / std::sqrt(double(x)), bits_of(x) & 0xffffff, 2); }
inline float sqrt(float x) { return reciprocal(inverse_sqrt(x)); }

template <class T> T divide(T x, T y) {
    if constexpr (std::is_same_v<T, float>) return x * reciprocal(y);
    else return x / y;
}

// `x / y` is rewritten as `x / card::by / y`, which needs no knowledge of where the operands end.
inline constexpr struct By {} by{};
template <class T> struct Numerator { T value; };
template <class T> Numerator<T> operator/(T x, By) { return {x}; }
template <class T, class U> auto operator/(Numerator<T> x, U y) {
    using Quotient = decltype(x.value / y);
    if constexpr (std::is_arithmetic_v<Quotient>) return divide<Quotient>(x.value, y);
    else return each([](auto a, auto b) { return divide(a, b); }, Quotient(x.value), Quotient(y));
}

}  // namespace card
