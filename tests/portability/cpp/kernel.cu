#include "cubic.h"

template <class> struct Caller;
template <class Result, class... Arguments> struct Caller<Result(Arguments...)> {
    static __device__ void run(const char *row, void *results, unsigned i) {
        static_cast<Result *>(results)[i] = FUNCTION(*reinterpret_cast<const Arguments *>(row += 96)...);
    }
};

extern "C" __global__ void solve(const char *rows, void *results) {
    unsigned i = blockIdx.x * blockDim.x + threadIdx.x;
    Caller<decltype(FUNCTION)>::run(rows + 512 * i, results, i);
}
