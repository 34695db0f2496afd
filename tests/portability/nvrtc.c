// Compiles a CUDA file that includes "cubic.h", with no include path, and prints the compiler's log:
//   nvrtc SOURCE_TEXT HEADER_FILE CUBIN_FILE [OPTION...]
#include <nvrtc.h>
#include <stdio.h>
#include <stdlib.h>

int main(int count, const char **word) {
    char *header = NULL;
    const char *name = "cubic.h";
    size_t size = 0;
    FILE *file = count < 4 ? NULL : fopen(word[2], "r");
    if (!file || getdelim(&header, &size, 0, file) < 0) return 2;

    nvrtcProgram program;
    if (nvrtcCreateProgram(&program, word[1], "user.cu", 1, (const char **)&header, &name)) return 2;
    nvrtcResult failure = nvrtcCompileProgram(program, count - 4, word + 4);
    nvrtcGetProgramLogSize(program, &size);
    char *log = malloc(size);
    nvrtcGetProgramLog(program, log);
    puts(log);
    if (failure || nvrtcGetCUBINSize(program, &size)) return 1;

    char *code = malloc(size);
    nvrtcGetCUBIN(program, code);
    file = fopen(word[3], "wb");
    return !file || fwrite(code, 1, size, file) != size || fclose(file);
}
