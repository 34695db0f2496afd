// What every shader needs of the model, with the vector types and their swizzles instantiated.
#include <metal_stdlib>

#define INSTANTIATE(T) static_assert(sizeof(metal::T##2) && sizeof(metal::T##3) && sizeof(metal::T##4));
INSTANTIATE(float) INSTANTIATE(int) INSTANTIATE(uint) INSTANTIATE(bool)
#undef INSTANTIATE
