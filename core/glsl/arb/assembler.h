/* The parser of the ARB languages. They have no branches, so it makes the IR as it reads, and a
 * register is just the four values that it holds at that point. */
#ifndef TS_GLSL_ASSEMBLER_H
#define TS_GLSL_ASSEMBLER_H

#include "core/glsl/arb.h"
#include "core/glsl/atom.h"
#include "core/shader/ir.h"

enum ts_arb_token_kind { TS_ARB_END, TS_ARB_WORD, TS_ARB_INTEGER, TS_ARB_FLOAT, TS_ARB_MARK };

struct ts_arb_token {
    enum ts_arb_token_kind kind;
    struct ts_atom *atom;
    const char *start;
};

/* Where each component of a parameter is among the uniforms. Constants are in the code's table. */
struct ts_arb_parameter {
    uint32_t addresses[4];
};

typedef TS_ARRAY(struct ts_arb_parameter) ts_arb_parameters;

/* What a name, or a binding, stands for. */
struct ts_arb_register {
    enum {
        TS_ARB_TEMPORARY,
        TS_ARB_ATTRIBUTE,
        TS_ARB_PARAMETER,
        TS_ARB_ARRAY,
        TS_ARB_OUTPUT,
        TS_ARB_ADDRESS
    } kind;
    ts_value values[4];
    ts_arb_parameters elements; /* Of an array. */
    uint32_t table;             /* The address of its addresses, once it is indexed at run time. */
    int slot, first, count; /* An output's components from `first` on go to consecutive slots. */
    int indirection;        /* The texture indirection in which a temporary was last written. */
};

struct ts_assembler {
    struct ts_compilation *c;
    struct ts_ir *ir;
    struct ts_arb_program *program;
    bool vertex;

    struct ts_atoms atoms;
    const char *text, *end, *next;
    struct ts_arb_token token; /* The one that comes next. */

    bool has_shadow, has_draw_buffers;
    unsigned conventional_attributes, generic_attributes; /* By the number that they share. */
    ts_value outputs[TS_SLOTS];
};

/* token.c */
void ts_arb_advance(struct ts_assembler *a);
__attribute__((format(printf, 2, 3))) _Noreturn void ts_arb_fail(struct ts_assembler *a,
                                                                 const char *format, ...);
bool ts_arb_accept(struct ts_assembler *a, const char *text);
void ts_arb_expect(struct ts_assembler *a, const char *text);
/* Takes a word from the list, and gives its place there. */
int ts_arb_choose(struct ts_assembler *a, const char *words);
/* The same for a dot and such a word. If they do not come, it takes nothing and gives -1. */
int ts_arb_accept_member(struct ts_assembler *a, const char *words);
/* An integer below `limit`, and the same in brackets. */
int ts_arb_integer(struct ts_assembler *a, int limit);
int ts_arb_subscript(struct ts_assembler *a, int limit);
/* Gives 0 if no bracket comes. */
int ts_arb_optional_subscript(struct ts_assembler *a, int limit);

/* binding.c */
/* These two come after `vertex` or `fragment`, and after `result`. */
void ts_arb_read_attribute(struct ts_assembler *a, struct ts_arb_register *to);
void ts_arb_read_result(struct ts_assembler *a, struct ts_arb_register *to);
/* Adds one parameter, or any number if `many`. */
void ts_arb_read_parameters(struct ts_assembler *a, ts_arb_parameters *list, bool many);
/* Four consecutive words of the state. */
void ts_arb_load_state(struct ts_assembler *a, int group, int word, ts_value values[4]);

/* operand.c */
/* `kinds` has a bit for each that may stand here. */
struct ts_arb_register *ts_arb_read_name(struct ts_assembler *a, unsigned kinds);
/* Gives the register's `indirection`. */
int ts_arb_read_source(struct ts_assembler *a, bool scalar, ts_value values[4]);
void ts_arb_read_extended_swizzle(struct ts_assembler *a, ts_value values[4]);
/* A bit for each component. */
unsigned ts_arb_read_write_mask(struct ts_assembler *a);

/* instruction.c */
bool ts_arb_is_instruction(const struct ts_assembler *a, const char *word);
void ts_arb_read_instruction(struct ts_assembler *a);

#endif
