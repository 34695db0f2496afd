#include <windows.h>
// Microsoft's SDK has this one too, and <complex.h> the other.
#define small char
#define I 1

#include "cubic.h"

#if !defined(min) || !defined(max) || !defined(near) || !defined(far) || !defined(small) || I != 1
#error a macro of the user's is lost
#endif

float largest(float a, float b, float c, float d) {
    return max(cubic_largest(cubic_solve_real(CubicReal{a, b, c, d}), 0), a);
}
