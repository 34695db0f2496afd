// Slang's compiler as a program, since PyPI's slangpy holds only the library. It takes the arguments
// of slangc, and prints the translated entry point.
#include <cstdio>
#include <slang.h>

int main(int count, const char **arguments) {
    SlangCompileRequest *request = spCreateCompileRequest(spCreateSession());
    if (SLANG_FAILED(spProcessCommandLineArguments(request, arguments + 1, count - 1)) ||
        SLANG_FAILED(spCompile(request))) {
        std::fputs(spGetDiagnosticOutput(request), stderr);
        return 1;
    }
    return std::fputs(spGetEntryPointSource(request, 0), stdout) < 0;
}
