/* The libFuzzer target for compressed textures. */
#include "tests/fuzz/compressed.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    play_compressed_texture(bytes, size);
    return 0;
}
