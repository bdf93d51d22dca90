/* The parser, by recursive descent. It checks names and types as it goes, and stops at the first
 * error. Each function that reads tokens has its rule of the grammar above it. */
#ifndef TS_GLSL_PARSER_H
#define TS_GLSL_PARSER_H

#include "core/glsl/tree.h"

struct ts_symbol {
    struct ts_atom *name;
    int scope;
    struct ts_symbol *hidden;     /* What the name meant outside. */
    struct ts_symbol *older;      /* The one declared before it. */
    const struct ts_type *type;   /* If it names a structure. */
    struct ts_variable *variable; /* If not. */
    int field;                    /* Of that variable, if it is a block with no instance; or -1. */
};

/* Float, int, and each kind of sampler have a default precision. */
enum { TS_PRECISION_CLASSES = 2 + 4 * TS_LOOKUP_TARGETS };

struct ts_scope {
    struct ts_scope *outer;
    int depth; /* 1 for globals. What is built in has 0. */
    struct ts_symbol *newest;
    uint8_t precisions[TS_PRECISION_CLASSES];
};

struct ts_parser {
    struct ts_compilation *c;
    struct ts_atoms atoms;
    struct ts_unit *unit;
    const struct ts_token *first, *next;
    struct ts_scope *scope;
    struct ts_function *function; /* Outside any, the unit's initializers. */
    int depth, loops, switches;
    bool has_returned;
    bool in_builtin;      /* It is reading one of the compiler's own declarations. */
    int input_vertices;   /* Of a geometry shader, once a layout or an array has told. */
    uint8_t block_layout; /* The defaults for uniform blocks. */
    bool row_major;
    struct ts_ir *constants; /* Where constant expressions are folded. */
};

struct ts_qualifiers {
    const struct ts_token *at;
    uint8_t storage; /* The keyword's kind of token, or 0. */
    bool is_const, has_layout;
    struct ts_traits traits;

    /* From layout(…). The numbers are -1 if they are not given. */
    int location, index, max_vertices, primitive, block_layout, row_major;
    bool origin_upper_left, pixel_center_integer;
};

/* parser.c */

static inline bool ts_has(const struct ts_parser *p, enum ts_feature feature)
{
    return ts_language_has(&p->unit->language, feature);
}

static inline bool ts_accept(struct ts_parser *p, int kind)
{
    bool found = p->next->kind == kind;
    p->next += found;
    return found;
}

__attribute__((format(printf, 3, 4))) _Noreturn void
ts_fail(struct ts_parser *p, const struct ts_token *at, const char *format, ...);
/* "expected …, but found …" */
_Noreturn void ts_fail_expecting(struct ts_parser *p, const char *what);
void ts_expect(struct ts_parser *p, char kind);
const struct ts_token *ts_expect_name(struct ts_parser *p);
/* Fails unless the language has the feature, and says what would bring it. */
void ts_require(struct ts_parser *p, const struct ts_token *at, enum ts_feature feature,
                const char *what);
/* Around each recursion. */
void ts_descend(struct ts_parser *p);
static inline void ts_ascend(struct ts_parser *p)
{
    p->depth--;
}

/* keyword.c: turns names into keywords, by the language. */
void ts_find_keywords(struct ts_parser *p, ts_tokens *tokens);
/* If the name is a keyword in other versions, the feature that it needs; else TS_HAS_ALWAYS. */
enum ts_feature ts_keyword_feature(struct ts_parser *p, const struct ts_atom *name);

/* scope.c */
void ts_open_scope(struct ts_parser *p);
void ts_close_scope(struct ts_parser *p);
static inline bool ts_at_global_scope(const struct ts_parser *p)
{
    return p->scope->depth == 1;
}
void ts_check_new_name(struct ts_parser *p, const struct ts_token *name);
struct ts_symbol *ts_declare(struct ts_parser *p, const struct ts_token *name);
struct ts_symbol *ts_declare_builtin(struct ts_parser *p, struct ts_atom *name);
/* NULL if the name is not declared. */
struct ts_symbol *ts_look_up_name(struct ts_parser *p, const struct ts_token *name);
struct ts_variable *ts_new_variable(struct ts_parser *p, const struct ts_token *name,
                                    const struct ts_type *type, enum ts_storage storage);
void ts_note_use(struct ts_parser *p, struct ts_use use);

/* builtin_variable.c: declares the variable if there is one of this name. */
void ts_find_builtin_variable(struct ts_parser *p, const struct ts_token *name);
/* Fills in the member of gl_PerVertex that has this field's name, if there is one. */
bool ts_find_vertex_member(struct ts_parser *p, struct ts_field *field);

/* qualifier.c */
bool ts_starts_qualifier(const struct ts_token *token);
void ts_parse_qualifiers(struct ts_parser *p, struct ts_qualifiers *q);
/* Checks them for a variable or a member of a block, and gives its storage. */
enum ts_storage ts_check_qualifiers(struct ts_parser *p, const struct ts_qualifiers *q,
                                    const struct ts_type *type, bool in_block);
/* Fails if anything but a precision is given. */
void ts_allow_only_precision(struct ts_parser *p, const struct ts_qualifiers *q, const char *where);
/* The one that is given, or else the default. */
enum ts_precision ts_precision_for(struct ts_parser *p, const struct ts_qualifiers *q,
                                   const struct ts_type *type);
void ts_parse_default_precision(struct ts_parser *p);
void ts_set_first_precisions(struct ts_parser *p);

/* type.c */
bool ts_starts_type(struct ts_parser *p, const struct ts_token *token);
const struct ts_type *ts_parse_type(struct ts_parser *p);
/* The type with any `[size]` that comes next. */
const struct ts_type *ts_parse_array_suffix(struct ts_parser *p, const struct ts_type *type);
/* Lets ts_make_selection find them by name. */
void ts_enter_members(struct ts_parser *p, const struct ts_token *at, const struct ts_type *type);
/* From `{` to `}`. `block` has a block's qualifiers, or is NULL for a structure. */
struct ts_type *ts_parse_members(struct ts_parser *p, const struct ts_atom *name,
                                 const struct ts_qualifiers *block);

/* declaration.c: gives the statements that it makes, if any. */
struct ts_stmt *ts_parse_declaration(struct ts_parser *p);
/* A name and its initializer, as in the condition of a loop. */
struct ts_stmt *ts_parse_declarator(struct ts_parser *p, const struct ts_qualifiers *q,
                                    const struct ts_type *type);

/* interface.c */
void ts_parse_block(struct ts_parser *p, const struct ts_qualifiers *q);
/* As in `layout(triangles) in;` */
void ts_apply_default_layout(struct ts_parser *p, const struct ts_qualifiers *q);
/* Holds an input of a geometry shader to the size of its primitive. */
void ts_size_geometry_input(struct ts_parser *p, struct ts_variable *variable);

/* function.c */
void ts_parse_function(struct ts_parser *p, const struct ts_qualifiers *q,
                       const struct ts_type *result);
struct ts_expr *ts_make_call(struct ts_parser *p, const struct ts_token *name,
                             struct ts_expr **arguments, int count);

/* statement.c */
struct ts_stmt *ts_new_stmt(struct ts_parser *p, enum ts_stmt_kind kind, const struct ts_token *at);
/* From `{` to `}`, in the present scope. */
struct ts_stmt *ts_parse_statements(struct ts_parser *p);

/* expression.c */
struct ts_expr *ts_parse_expression(struct ts_parser *p);
struct ts_expr *ts_parse_assignment(struct ts_parser *p);
/* A constant int or uint. */
int64_t ts_parse_constant_integer(struct ts_parser *p, const char *what);

/* operator.c: each of these checks the types of its operands. */
struct ts_expr *ts_new_expr(struct ts_parser *p, enum ts_expr_kind kind, const struct ts_token *at,
                            const struct ts_type *type, struct ts_expr *const *operands, int count);
struct ts_expr *ts_make_literal(struct ts_parser *p, const struct ts_token *at,
                                enum ts_base_type base, uint32_t bits);
struct ts_expr *ts_make_variable(struct ts_parser *p, const struct ts_token *at,
                                 struct ts_variable *variable);
struct ts_expr *ts_make_unary(struct ts_parser *p, const struct ts_token *at, struct ts_expr *x);
struct ts_expr *ts_make_binary(struct ts_parser *p, const struct ts_token *at, struct ts_expr *x,
                               struct ts_expr *y);
struct ts_expr *ts_make_conditional(struct ts_parser *p, const struct ts_token *at,
                                    struct ts_expr *condition, struct ts_expr *x,
                                    struct ts_expr *y);
struct ts_expr *ts_make_assignment(struct ts_parser *p, const struct ts_token *at,
                                   struct ts_expr *target, struct ts_expr *value);
struct ts_expr *ts_make_increment(struct ts_parser *p, const struct ts_token *at,
                                  struct ts_expr *target, bool gives_old_value);
bool ts_converts(const struct ts_parser *p, const struct ts_type *from, const struct ts_type *to);
/* Fails unless the value has the type, or converts to it. */
struct ts_expr *ts_convert(struct ts_parser *p, struct ts_expr *value, const struct ts_type *type,
                           const char *what);
void ts_check_condition(struct ts_parser *p, const struct ts_expr *condition);
/* Turns a constant expression into its value. */
const uint32_t *ts_fold_constant(struct ts_parser *p, struct ts_expr *expr);

/* access.c */
struct ts_expr *ts_make_field(struct ts_parser *p, const struct ts_token *at, struct ts_expr *whole,
                              int field);
/* A field or a swizzle. */
struct ts_expr *ts_make_selection(struct ts_parser *p, const struct ts_token *name,
                                  struct ts_expr *whole);
struct ts_expr *ts_make_index(struct ts_parser *p, const struct ts_token *at, struct ts_expr *whole,
                              struct ts_expr *index);
struct ts_expr *ts_make_length(struct ts_parser *p, const struct ts_token *at,
                               struct ts_expr *array);
/* Fails unless it may be assigned to, and notes that it is. */
void ts_note_write(struct ts_parser *p, const struct ts_expr *target);

/* constructor.c */
struct ts_expr *ts_make_constructor(struct ts_parser *p, const struct ts_token *at,
                                    const struct ts_type *type, struct ts_expr **arguments,
                                    int count);

/* builtin_function.c and texture_function.c: these give NULL if no function fits the arguments. */
struct ts_expr *ts_make_builtin_call(struct ts_parser *p, const struct ts_token *name,
                                     struct ts_expr **arguments, int count, bool exactly);
struct ts_expr *ts_make_texture_call(struct ts_parser *p, const struct ts_token *at,
                                     struct ts_expr **arguments, int count, bool exactly);
/* TS_HAS_NEVER if no version has a function of this name; else what this shader lacks for it, or
 * TS_HAS_ALWAYS. */
enum ts_feature ts_builtin_function_feature(struct ts_parser *p, const char *name);
enum ts_feature ts_texture_function_feature(struct ts_parser *p, const char *text);
/* Tells whether the arguments fit, and if so converts them. */
bool ts_fit_arguments(struct ts_parser *p, struct ts_expr **arguments,
                      const struct ts_type *const *types, int count, bool exactly);

#endif
