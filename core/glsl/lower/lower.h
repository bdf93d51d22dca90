/* Lowering: from the tree to the IR. Every call is inlined, and every value is taken apart into
 * words. An expression gives an array with a value for each word of its type. */
#ifndef TS_GLSL_LOWER_H
#define TS_GLSL_LOWER_H

#include "core/glsl/tree.h"
#include "core/shader/flow.h"

/* The shaders of one type, joined. */
struct ts_module {
    enum ts_shader_type type;
    TS_ARRAY(struct ts_unit *) units;
    TS_ARRAY(struct ts_variable *) globals; /* One for each name. */
    struct ts_function *main;
    const struct ts_type *vertex_outputs; /* gl_PerVertex, if any has declared it again. */
};

/* A uniform outside blocks gets its address when it is first read, from `uniform_words` on. */
struct ts_ir *ts_lower_module(struct ts_compilation *c, const struct ts_module *module,
                              bool optimizes, int *uniform_words);
const uint32_t *ts_lower_constant(struct ts_ir *ir, const struct ts_expr *expr);

/* Gives an array with no size the least that its indices need. */
const struct ts_type *ts_settle_size(struct ts_compilation *c, const struct ts_type *type,
                                     const struct ts_traits *traits);

struct ts_target_shape {
    uint8_t dimensions; /* Of the coordinates, without the layer. */
    bool layered, has_levels;
};

extern const struct ts_target_shape ts_target_shapes[TS_LOOKUP_TARGETS];

/* The rest is for the files of this folder. */

/* What a jump can leave. */
struct ts_enclosure {
    enum { TS_IN_FUNCTION, TS_IN_LOOP, TS_IN_ROUND, TS_IN_SWITCH } kind;
    int inside; /* A cell that is true in the lanes that have not left. */
    struct ts_enclosure *outer;
    const struct ts_function *function;
    int result; /* A function's first cell for it. */
};

struct ts_lowering {
    struct ts_compilation *c;
    struct ts_ir *ir;
    const struct ts_module *module;
    int *uniform_words;
    struct ts_enclosure *enclosure;
    int depth;
    int copies; /* Of what is being lowered, from the loops around it that are unrolled. */
    /* A variable has been found to need array registers, so all has to be done again. */
    bool start_over;
};

static inline ts_value *ts_new_values(struct ts_lowering *l, int count)
{
    ts_spend(l->c, count + 1);
    return TS_NEW(l->c, ts_value, count);
}

/* Around each recursion. */
void ts_nest_lowering(struct ts_lowering *l, const struct ts_token *at);

/* place.c: variables, and parts of them. */
struct ts_place;
struct ts_place *ts_place_of(struct ts_lowering *l, const struct ts_expr *expr);
const ts_value *ts_read_place(struct ts_lowering *l, const struct ts_place *place);
void ts_write_place(struct ts_lowering *l, const struct ts_place *place, const ts_value *values);
/* Gives it room, and these values, or zeros if they are NULL. */
void ts_begin_variable(struct ts_lowering *l, struct ts_variable *variable, const ts_value *values);
struct ts_place *ts_place_of_variable(struct ts_lowering *l, struct ts_variable *variable);

/* expression.c */
const ts_value *ts_lower(struct ts_lowering *l, const struct ts_expr *expr);
/* An operator, by its kind of token, on two scalars of the base type. */
ts_value ts_lower_operator(struct ts_ir *ir, int operation, enum ts_base_type base, ts_value x,
                           ts_value y);
const ts_value *ts_convert_values(struct ts_lowering *l, const ts_value *values,
                                  const struct ts_type *from, const struct ts_type *to);

/* statement.c */
const ts_value *ts_lower_call(struct ts_lowering *l, const struct ts_expr *call);
void ts_lower_function(struct ts_lowering *l, const struct ts_function *function, int result);

/* lower.c */
void ts_lower_outputs(struct ts_lowering *l);

/* math.c: one component of a componentwise function. Missing arguments are TS_NO_VALUE. */
ts_value ts_lower_componentwise(struct ts_ir *ir, int builtin, enum ts_base_type base,
                                const ts_value arguments[3]);
ts_value ts_lower_whole_power(struct ts_ir *ir, ts_value x, int exponent);

/* builtin.c. The operands are already lowered. */
void ts_lower_builtin(struct ts_lowering *l, const struct ts_expr *call,
                      const ts_value *const *operands, ts_value *result);
void ts_lower_lookup(struct ts_lowering *l, const struct ts_expr *call,
                     const ts_value *const *operands, ts_value *result);

/* bits.c */
ts_value ts_lower_pack(struct ts_ir *ir, int builtin, const ts_value *components, int count);
void ts_lower_unpack(struct ts_ir *ir, int builtin, ts_value word, ts_value *result, int count);
ts_value ts_lower_noise(struct ts_ir *ir, const ts_value *point, int dimensions, int seed);

#endif
