// Runs ENTRY_CALL over a grid, from stdin to stdout:
//   PROGRAM INPUT_BYTES OUTPUT_BYTES WIDTH HEIGHT WORKGROUP_SIZE
#include <cstdio>
#include <cstdlib>

struct AnyBuffer {
    void *bytes;
    template <class T> operator T &() const { return *static_cast<T *>(bytes); }
};

int main(int, char **word) {
    auto number = [&](int i) { return unsigned(std::atol(word[i])); };
    unsigned sizes[] = {number(1), number(2)}, width = number(3), height = number(4), line = width * number(5);
    unsigned grid[] = {~0u, width};
    void *slots[] = {std::calloc(sizes[0], 1), std::calloc(sizes[1], 1), grid, 0, 0, 0, 0, 0, sizes};
    auto buffer = [&](int slot) { return AnyBuffer{slots[slot]}; };
    if (std::fread(slots[0], 1, sizes[0], stdin) != sizes[0]) return 1;

    metal::uint3 threadgroups_per_grid(width, height, 1u);
    for (unsigned i = 0; i < line * height; i++) {
        metal::uint3 thread_position_in_grid(i % line, i / line, 0u);
        ENTRY_CALL;
    }
    return std::fwrite(slots[1], 1, sizes[1], stdout) != sizes[1];
}
