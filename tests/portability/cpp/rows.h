// Calls `evaluate` on each row, from stdin to stdout. The strides are WGSL's.
#include <cstdio>
#include <cstring>

template <int ROW_STRIDE, int RESULT_STRIDE, class Result, class Row> int each_row(Result (*evaluate)(Row)) {
    static_assert(sizeof(Row) <= ROW_STRIDE && sizeof(Result) <= RESULT_STRIDE);
    char given[ROW_STRIDE], found[RESULT_STRIDE] = {};
    while (std::fread(given, ROW_STRIDE, 1, stdin)) {
        Row row;
        std::memcpy(static_cast<void *>(&row), given, sizeof row);
        Result result = evaluate(row);
        std::memcpy(found, &result, sizeof result);
        if (!std::fwrite(found, RESULT_STRIDE, 1, stdout)) return 1;
    }
    return 0;
}
