/* The libFuzzer target. With TESSERA_FUZZ_TRACE=FILE, the calls of the last input are left in that
 * file. With TESSERA_FUZZ_SCRIPT set, an input is such a script in place of bytes. */
#include "tests/fuzz/command.h"
#include "tests/fuzz/script.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const char *path = getenv("TESSERA_FUZZ_TRACE");
    trace = path ? fopen(path, "w") : NULL;
    if (getenv("TESSERA_FUZZ_SCRIPT")) {
        play("%.*s", (int)size, (const char *)bytes);
        close_world();
    } else {
        play_bytes(bytes, size, NULL);
    }
    if (trace)
        fclose(trace);
    return 0;
}
