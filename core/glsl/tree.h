/* What the parser makes of one shader: a tree whose every expression has its type, and whose
 * implicit conversions are spelled out. */
#ifndef TS_GLSL_TREE_H
#define TS_GLSL_TREE_H

#include "core/glsl/language.h"
#include "core/glsl/type.h"

enum ts_storage {
    TS_STORAGE_LOCAL, /* Also a parameter. */
    TS_STORAGE_GLOBAL,
    TS_STORAGE_CONST,
    TS_STORAGE_UNIFORM,
    TS_STORAGE_IN,
    TS_STORAGE_OUT,
};

enum ts_block_layout { TS_LAYOUT_SHARED, TS_LAYOUT_PACKED, TS_LAYOUT_STD140 };

/* An interface block is one variable, of a structure or an array of them. If it has no instance
 * name, it takes the block's name, and each member's name stands for a field of it. */
struct ts_variable {
    const struct ts_atom *name;
    const struct ts_token *at;
    const struct ts_type *type;
    struct ts_traits traits;
    uint8_t storage, block_layout;
    bool builtin, redeclared, read_only, has_instance_name;
    bool in_vertex_block;       /* It has been declared again, as a member of gl_PerVertex. */
    bool copied_in, copied_out; /* Of a parameter. */
    int location, index;        /* From its layout, or -1. */
    int declared_at;            /* For a local, the number of its function's uses before it. */
    const uint32_t *value; /* Of a constant, or a global's or uniform's constant initializer. */
    bool initialized;
    uint8_t state_group; /* Of a built-in uniform. */

    /* The linker's. Those of several shaders all use the first. */
    struct ts_variable *in_module;  /* The first with this name, among shaders of this type. */
    struct ts_variable *in_program; /* For a uniform, the first of all. */
    bool reached;                   /* From main. */
    uint8_t readers;                /* Of a uniform: the types of shader whose code reads it. */
    int *slots;       /* Of an input or output: for each word, vertex * TS_SLOTS + slot, or -1. */
    uint32_t address; /* Of a uniform, once it has readers; or of a table. */

    /* Where lowering has put it. */
    const struct ts_ir *ir; /* For which `first` holds. */
    int first;              /* Its first cell, or its first array register if it is `in_array`. */
    bool in_array, needs_array;
    const struct ts_ir *table_ir; /* For a constant, the one whose table has it at `address`. */
};

enum ts_expr_kind {
    TS_EXPR_CONSTANT,
    TS_EXPR_VARIABLE,
    TS_EXPR_FIELD,
    TS_EXPR_INDEX,
    TS_EXPR_SWIZZLE,
    TS_EXPR_UNARY,
    TS_EXPR_BINARY, /* Also `,`, `&&` and `||`. */
    TS_EXPR_CONDITIONAL,
    TS_EXPR_ASSIGN,      /* Its operator is '=', or that of a compound assignment. */
    TS_EXPR_POST_ASSIGN, /* The same, but it gives the old value: x++ */
    TS_EXPR_CONSTRUCT,
    TS_EXPR_CALL,
    TS_EXPR_BUILTIN,
    TS_EXPR_LOOKUP,
};

struct ts_expr {
    uint8_t kind;
    uint8_t operation; /* A kind of token, or an enum ts_builtin. */
    uint8_t depth;     /* Of the recursion that lowers it. */
    bool constant;     /* By the language's rules. */
    int count;
    const struct ts_type *type;
    const struct ts_token *at;
    struct ts_expr **operands;
    union {
        const uint32_t *words;
        struct ts_variable *variable;
        struct ts_function *function;
        int field;
        uint8_t swizzle[4];
        struct {
            struct ts_lookup_form form;
            bool projects;
        } lookup;
    };
};

enum ts_stmt_kind {
    TS_STMT_EXPRESSION,
    TS_STMT_DECLARATION,
    TS_STMT_BLOCK,
    TS_STMT_IF,
    TS_STMT_LOOP,
    TS_STMT_SWITCH, /* Its body is a list of cases. */
    TS_STMT_CASE,   /* Its body is the statements up to the next label. */
    TS_STMT_BREAK,
    TS_STMT_CONTINUE,
    TS_STMT_RETURN,
    TS_STMT_DISCARD,
};

struct ts_stmt {
    uint8_t kind;
    const struct ts_token *at;
    struct ts_stmt *next;
    struct ts_expr *expr; /* A condition, an initializer, a result; NULL for `default`. */
    struct ts_stmt *body, *otherwise;
    struct ts_variable *variable;
    struct ts_loop *loop;
};

struct ts_loop {
    struct ts_stmt *start, *step;
    struct ts_stmt *test; /* The declaration in a condition such as `bool b = f()`. */
    bool tests_last;
    int first_use, end_use; /* Those of its function that are in any round. */
    int tokens;
};

/* A function's mention of a variable or a function. With these, nothing has to walk the tree. */
struct ts_use {
    struct ts_variable *variable;
    struct ts_function *function;
    bool writes;
};

struct ts_function {
    const struct ts_atom *name;
    const struct ts_token *at;
    const struct ts_type *result;
    uint8_t precision;
    TS_ARRAY(struct ts_variable *) parameters;
    struct ts_function *overload; /* The next with this name. */
    bool defined, declared;
    struct ts_stmt *body;
    TS_ARRAY(struct ts_use) uses;
    int tokens; /* The linker adds those of what it calls. */

    /* The linker's, and lowering's. */
    struct ts_function *definition;
    struct ts_function *linked_overload;
    enum { TS_UNVISITED, TS_VISITING, TS_VISITED } state;
    const void *last_scan;
};

struct ts_unit {
    enum ts_shader_type type;
    struct ts_language language;
    TS_ARRAY(struct ts_variable *) globals;
    TS_ARRAY(struct ts_function *) functions;
    struct ts_function initializers; /* Its body declares the globals that have one. */

    int input_primitive, output_primitive, max_vertices; /* Each is -1 until it is given. */
    bool origin_upper_left, pixel_center_integer;
    const struct ts_type *vertex_outputs; /* gl_PerVertex, if it has been declared again. */
};

struct ts_unit *ts_parse(struct ts_compilation *c, const struct ts_glsl_support *support,
                         const struct ts_glsl_source *source);

/* Fails if a fragment shader writes more than one of gl_FragColor, gl_FragData and its own outputs.
 */
void ts_check_fragment_outputs(struct ts_compilation *c, struct ts_variable *const *globals,
                               int count);

/* Any member of the output gl_PerVertex that the shader has named, or NULL. */
const struct ts_variable *ts_named_vertex_output(const struct ts_unit *unit);

/* The vertices that a geometry shader gets of such a primitive. */
int ts_vertices_of(GLenum primitive);

#endif
