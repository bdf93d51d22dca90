/* The fuzzer of compressed textures, for libFuzzer and for the seeded sample of `make check`. */
#ifndef TS_TESTS_FUZZ_COMPRESSED_H
#define TS_TESTS_FUZZ_COMPRESSED_H

#include <stddef.h>
#include <stdint.h>

/* Any bytes are an input. No canvas may be open. */
void play_compressed_texture(const uint8_t *bytes, size_t size);

#endif
