#include <windows.h>
// Microsoft's SDK has the first three, which MinGW leaves out in C++, and <complex.h> the last.
#ifndef min
#define min(a, b) (((a) < (b)) ? (a) : (b))
#define max(a, b) (((a) > (b)) ? (a) : (b))
#endif
#define small char
#define I 1

#include "cubic.h"

#if !defined(min) || !defined(max) || !defined(near) || !defined(far) || !defined(small) || I != 1
#error the header has lost a macro
#endif

float largest(float a, float b, float c, float d) {
    return max(cubic_largest(cubic_solve_real(CubicReal{a, b, c, d}), 0), a);
}
