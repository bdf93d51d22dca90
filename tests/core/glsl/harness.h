/* Compiles, links and runs shaders with no context, in the place of the API and the pipeline. */
#ifndef TS_TESTS_GLSL_HARNESS_H
#define TS_TESTS_GLSL_HARNESS_H

#include "core/glsl/glsl.h"
#include "core/glsl/state.h"
#include "tests/support/test.h"

/* A compatibility context that has everything. */
extern const struct ts_glsl_support everything;

/* Of the last compile or link. */
extern struct ts_info_log info_log;

/* Each text begins with a letter for its type, V, G or F, which is no part of the source. */
enum ts_outcome compile_text(const char *text);
enum ts_outcome link_texts(struct ts_glsl_link_request request, const char *const *texts);
#define TEXTS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define link_plainly(...) link_texts((struct ts_glsl_link_request){0}, TEXTS(__VA_ARGS__))
#define expect_link(...) expect(link_plainly(__VA_ARGS__) == TS_COMPILED, "%s", info_log.text)

/* A source, and words that its error must have; NULL if it is valid. */
struct verdict {
    const char *text, *error;
};
#define expect_verdict(outcome, error) expect_verdict_at(HERE, outcome, error)
void expect_verdict_at(struct place place, enum ts_outcome outcome, const char *error);

/* The last that was linked, until the next link. */
extern struct ts_glsl_program *program;
const struct ts_glsl_resource *resource_named(const struct ts_glsl_resources *list,
                                              const char *name);

/* What a run reads and writes. A link resets the default uniforms, and the rest starts as zeros. */
union word {
    float f;
    int32_t i;
    uint32_t u;
};
enum { MOST_VERTICES = 6, UNIFORM_WORDS = 4096 };
extern union word inputs[MOST_VERTICES][TS_SLOTS][TS_SHADER_LANES];
extern union word outputs[TS_SLOTS][TS_SHADER_LANES];
extern union word uniforms[TS_UNIFORM_SOURCES][UNIFORM_WORDS];
extern struct ts_builtin_uniforms builtin_uniforms;
extern struct ts_execution execution;
union word *uniform_named(const char *name);

/* Textures are a model: channel c is 100 * unit + c, plus each argument that the look-up has times
 * a weight: 1, 2 and 3 for the coordinates, 5 for the reference, 7 for the level, and 11 and 13 for
 * each gradient. Integer arguments count as their values. */
extern struct ts_lookup last_lookup;
extern int lookup_count;

/* Gives what ts_run_shader does. */
bool run_code(const struct ts_shader_code *code, int lanes);
/* Reads the outputs' registers, as a geometry shader's caller does for each vertex. */
void fetch_outputs(void);

/* Links a fragment shader of GLSL 3.30, and runs it in all lanes. Before the text come `in float
 * x`, which is the number of the lane, and `out vec4 color`. */
void shade(const char *text);
static inline float color_at(int lane, int channel)
{
    return outputs[TS_SLOT_FRAG_DATA + channel][lane].f;
}

/* How often the operation is in the body of the code. */
int count_steps(const struct ts_shader_code *code, int operation);

/* The text lasts until this has been called eight more times. */
__attribute__((format(printf, 1, 2))) const char *text_of(const char *format, ...);

#endif
