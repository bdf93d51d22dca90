/* What the two files of recipes share. */
#ifndef TS_TESTS_FUZZ_RECIPES_H
#define TS_TESTS_FUZZ_RECIPES_H

#include "tests/fuzz/command.h"
#include "tests/fuzz/script.h"

static inline int maybe(void)
{
    return random_int(0, 1);
}

static inline void play_some(const char *const *lines, int line_count, int most)
{
    for (int i = random_int(1, most); i > 0; i--)
        play("%s", lines[random_int(0, line_count - 1)]);
}

/* shader_recipes.c: these suit every API. */
void use_shaders(void);
void use_assembly(void);
void draw_with_attributes(void);
void record_feedback(void);
void make_sized_texture(void);
void make_sized_framebuffer(void);

#endif
