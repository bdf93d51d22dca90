/* Rules keep the program's side of OpenGL's bargain. A rule gives a call its memory, and tells
 * whether the call may be made. It reads state from the context itself, since a query would fail
 * between glBegin and glEnd. */
#ifndef TS_TESTS_FUZZ_RULES_H
#define TS_TESTS_FUZZ_RULES_H

#include "tests/fuzz/memory.h"

enum {
    MAX_COUNT = 3000, /* Of vertices, or of names. */
    MAX_DRAWS = 8,
};

/* image_rules.c */
bool packs(const struct call *call); /* Not a rule: whether the call writes to its pointers. */
bool image(struct call *call);
bool modest_size(struct call *call);
bool texture_image(struct call *call);
bool separable_filter(struct call *call);
bool read_table(struct call *call);
bool read_filter(struct call *call);
bool read_texture(struct call *call);
bool compressed_image(struct call *call);
bool bounded(struct call *call);
bool pixel_map(struct call *call);

/* array_rules.c */
bool array_pointer(struct call *call);
bool draw_arrays(struct call *call);
bool draw_feedback(struct call *call);
bool draw_elements(struct call *call);
bool multi_draw(struct call *call);

/* text_rules.c */
bool variable_names(struct call *call);
bool shader_source(struct call *call);
bool program_string(struct call *call);
bool read_program_string(struct call *call);
bool debug_text(struct call *call);
bool read_sync_label(struct call *call);
bool read_log(struct call *call);

#endif
