/* Lowers statements and calls.
 *
 * A jump clears the `inside` cell of each enclosure that it leaves. Whatever follows it runs under
 * a guard on the innermost one. If no lane can have jumped, that cell is still the constant true,
 * and there is no guard. */
#include "core/base/box.h"
#include "core/glsl/lower/lower.h"

enum {
    MOST_UNROLLED_ROUNDS = 64,
    /* Once lanes may leave. Unrolled rounds cost their SELECTs even after the last lane has. */
    MOST_DIVERGENT_ROUNDS = 8,
    /* A loop is unrolled if all copies of its text have no more than this. */
    MOST_UNROLLED_TOKENS = 6000,
};

static void lower_statement(struct ts_lowering *l, const struct ts_stmt *stmt);

static ts_value inside(const struct ts_lowering *l)
{
    return ts_cell_value(l->ir, l->enclosure->inside);
}

static void enclose(struct ts_lowering *l, int kind)
{
    struct ts_enclosure *enclosure = TS_NEW(l->c, struct ts_enclosure, 1);
    if (l->enclosure)
        *enclosure = *l->enclosure;
    enclosure->kind = kind;
    enclosure->outer = l->enclosure;
    enclosure->inside = ts_new_cells(l->ir, 1);
    ts_set_cell(l->ir, enclosure->inside, TS_TRUE);
    l->enclosure = enclosure;
}

/* Guards follow each other and do not nest, so any number of jumps is as deep as one. */
static void lower_list(struct ts_lowering *l, const struct ts_stmt *stmt)
{
    while (stmt && inside(l) != TS_FALSE) {
        bool guarded = inside(l) != TS_TRUE;
        if (guarded)
            ts_begin_guard(l->ir, l->enclosure->inside, l->ir->cells.count);
        for (; stmt && inside(l) == TS_TRUE; stmt = stmt->next)
            lower_statement(l, stmt);
        if (guarded)
            ts_end_if(l->ir);
    }
}

/* Functions and jumps */

void ts_lower_function(struct ts_lowering *l, const struct ts_function *function, int result)
{
    enclose(l, TS_IN_FUNCTION);
    l->enclosure->function = function;
    l->enclosure->result = result;
    lower_list(l, function->body);
    l->enclosure = l->enclosure->outer;
}

const ts_value *ts_lower_call(struct ts_lowering *l, const struct ts_expr *call)
{
    const struct ts_function *function = call->function->definition;
    if (!function)
        ts_reject_at(l->c, call->at, "`%s` is called, but never defined", call->at->atom->text);
    struct ts_variable *const *parameters = function->parameters.at;
    struct argument {
        const struct ts_place *place;
        const ts_value *values;
    } *arguments = TS_NEW(l->c, struct argument, call->count);

    /* All arguments come before any parameter, since one may call the same function. */
    for (int i = 0; i < call->count; i++) {
        if (parameters[i]->copied_out)
            arguments[i].place = ts_place_of(l, call->operands[i]);
        if (parameters[i]->copied_in)
            arguments[i].values = arguments[i].place ? ts_read_place(l, arguments[i].place)
                                                     : ts_lower(l, call->operands[i]);
    }
    for (int i = 0; i < call->count; i++)
        ts_begin_variable(l, parameters[i], arguments[i].values);
    int result = ts_new_cells(l->ir, call->type->words);
    ts_lower_function(l, function, result);

    for (int i = 0; i < call->count; i++) {
        if (!arguments[i].place)
            continue;
        const ts_value *values = ts_read_place(l, ts_place_of_variable(l, parameters[i]));
        ts_write_place(l, arguments[i].place,
                       ts_convert_values(l, values, parameters[i]->type, call->operands[i]->type));
    }
    ts_value *values = ts_new_values(l, call->type->words);
    for (int i = 0; i < call->type->words; i++)
        values[i] = ts_cell_value(l->ir, result + i);
    return values;
}

static void lower_jump(struct ts_lowering *l, const struct ts_stmt *stmt)
{
    if (stmt->expr) {
        const ts_value *values = ts_lower(l, stmt->expr);
        for (int i = 0; i < stmt->expr->type->words; i++)
            ts_set_cell(l->ir, l->enclosure->result + i, values[i]);
    }
    unsigned targets = stmt->kind == TS_STMT_RETURN  ? 1 << TS_IN_FUNCTION
                       : stmt->kind == TS_STMT_BREAK ? 1 << TS_IN_LOOP | 1 << TS_IN_SWITCH
                                                     : 1 << TS_IN_ROUND;
    for (const struct ts_enclosure *left = l->enclosure;; left = left->outer) {
        ts_set_cell(l->ir, left->inside, TS_FALSE);
        if (targets >> left->kind & 1)
            return;
    }
}

/* Branches */

/* A chain of `else if` is lowered without recursion. */
__attribute__((noinline)) static void lower_if(struct ts_lowering *l, const struct ts_stmt *stmt)
{
    int open = 0;
    do {
        ts_value condition = *ts_lower(l, stmt->expr);
        if (condition == TS_TRUE) {
            stmt = stmt->body;
            break;
        }
        if (condition != TS_FALSE) {
            ts_begin_if(l->ir, condition);
            lower_list(l, stmt->body);
            open++;
            if (stmt->otherwise)
                ts_begin_else(l->ir);
        }
        stmt = stmt->otherwise;
    } while (stmt && stmt->kind == TS_STMT_IF && !stmt->next);
    lower_list(l, stmt);
    while (open--)
        ts_end_if(l->ir);
}

static ts_value matches(struct ts_lowering *l, const struct ts_stmt *label, ts_value selector)
{
    return TS_IR(l->ir, INT_EQUAL, selector, ts_ir_word(l->ir, *label->expr->words));
}

__attribute__((noinline)) static void lower_switch(struct ts_lowering *l,
                                                   const struct ts_stmt *stmt)
{
    struct ts_ir *ir = l->ir;
    ts_value selector = *ts_lower(l, stmt->expr), any = TS_FALSE, entered = TS_FALSE;
    for (const struct ts_stmt *label = stmt->body; label; label = label->next) {
        if (label->expr)
            any = TS_IR(ir, OR, any, matches(l, label, selector));
        /* A later case can name these, though their own is left out. */
        for (const struct ts_stmt *each = label->body; each; each = each->next)
            if (each->kind == TS_STMT_DECLARATION)
                ts_begin_variable(l, each->variable, NULL);
    }

    enclose(l, TS_IN_SWITCH);
    for (const struct ts_stmt *label = stmt->body; label; label = label->next) {
        entered =
            TS_IR(ir, OR, entered, label->expr ? matches(l, label, selector) : TS_IR(ir, NOT, any));
        if (!label->body || entered == TS_FALSE)
            continue;
        /* `entered` has only the lanes that are still inside. */
        ts_set_cell(ir, l->enclosure->inside, TS_TRUE);
        ts_begin_if(ir, entered);
        lower_list(l, label->body);
        ts_end_if(ir);
        entered = TS_IR(ir, AND, entered, inside(l));
    }
    l->enclosure = l->enclosure->outer;
}

/* Loops. The cells of a loop's own variables follow its `inside`, and are private to its guards. */

static void lower_test(struct ts_lowering *l, const struct ts_stmt *stmt)
{
    const struct ts_stmt *test = stmt->loop->test;
    if (test) {
        const ts_value *values = ts_lower(l, test->expr);
        ts_write_place(l, ts_place_of_variable(l, test->variable), values);
    }
    if (stmt->expr)
        ts_set_cell(l->ir, l->enclosure->inside, *ts_lower(l, stmt->expr));
}

static void lower_round(struct ts_lowering *l, const struct ts_stmt *stmt)
{
    int looping = l->enclosure->inside;
    ts_begin_guard(l->ir, looping, looping + 1);
    enclose(l, TS_IN_ROUND);
    lower_list(l, stmt->body);
    l->enclosure = l->enclosure->outer;
    /* Only after a `break` or `return` does the step need a guard of its own. */
    if (inside(l) != TS_TRUE) {
        ts_end_if(l->ir);
        ts_begin_guard(l->ir, looping, looping + 1);
    }
    lower_list(l, stmt->loop->step);
    lower_test(l, stmt);
    ts_end_if(l->ir);
}

static struct ts_function *callee_of(const struct ts_use *use)
{
    return use->function ? use->function->definition : NULL;
}

/* Runs the step and the test on their own. That is only a guess, since the body may change the
 * counter too, but whatever rounds remain get a real loop. */
__attribute__((noinline)) static int rounds_to_unroll(struct ts_lowering *l,
                                                      const struct ts_stmt *stmt)
{
    const struct ts_loop *loop = stmt->loop;
    if (!l->ir->optimizes || (!loop->step && !loop->tests_last))
        return 0;
    int tokens = loop->tokens;
    for (int i = loop->first_use; i < loop->end_use && tokens <= MOST_UNROLLED_TOKENS; i++)
        if (callee_of(&l->enclosure->function->uses.at[i]))
            tokens += callee_of(&l->enclosure->function->uses.at[i])->tokens;
    int most = ts_clamp(MOST_UNROLLED_TOKENS / l->copies / tokens, 1, MOST_UNROLLED_ROUNDS);

    int rounds = 0;
    ts_begin_trial(l->ir);
    for (; rounds < most && inside(l) == TS_TRUE; rounds++) {
        lower_list(l, loop->step);
        lower_test(l, stmt);
    }
    bool ends = inside(l) == TS_FALSE;
    ts_end_trial(l->ir);
    return ends ? rounds : 0;
}

static void carry_variable(struct ts_lowering *l, const struct ts_variable *variable)
{
    variable = variable->in_module;
    if (variable->ir == l->ir && !variable->in_array)
        ts_carry_cells(l->ir, variable->first, variable->type->words);
}

/* Carries what the loop assigns to, but not the locals that begin anew in each round. */
__attribute__((noinline)) static void carry_variables(struct ts_lowering *l,
                                                      const struct ts_loop *loop)
{
    TS_ARRAY(const struct ts_function *) callees = {0};
    const struct ts_use *use = l->enclosure->function->uses.at, *end = use + loop->end_use;
    use += loop->first_use;
    for (int locals_before = loop->first_use;; locals_before = 0) {
        ts_spend(l->c, end - use);
        for (; use != end; use++) {
            struct ts_function *callee = callee_of(use);
            if (callee && callee->last_scan != l->enclosure) {
                callee->last_scan = l->enclosure;
                TS_PUSH(l->c, callees, callee);
            }
            if (use->writes && (use->variable->storage != TS_STORAGE_LOCAL ||
                                use->variable->declared_at < locals_before))
                carry_variable(l, use->variable);
        }
        if (!callees.count)
            break;
        const struct ts_function *next = callees.at[--callees.count];
        use = next->uses.at;
        end = next->uses.count ? use + next->uses.count : use;
    }
    if (loop->test)
        carry_variable(l, loop->test->variable);
}

/* Carries what a `return` sets. */
static void carry_enclosures(struct ts_lowering *l)
{
    const struct ts_enclosure *enclosure = l->enclosure;
    ts_carry_cells(l->ir, enclosure->result, enclosure->function->result->words);
    for (; enclosure->kind != TS_IN_FUNCTION; enclosure = enclosure->outer)
        ts_carry_cells(l->ir, enclosure->inside, 1);
    ts_carry_cells(l->ir, enclosure->inside, 1);
}

__attribute__((noinline)) static void lower_loop(struct ts_lowering *l, const struct ts_stmt *stmt)
{
    const struct ts_loop *loop = stmt->loop;
    enclose(l, TS_IN_LOOP);
    lower_list(l, loop->start);
    if (loop->test)
        ts_begin_variable(l, loop->test->variable, NULL);
    if (!loop->tests_last)
        lower_test(l, stmt);

    int copies = l->copies, rounds = rounds_to_unroll(l, stmt);
    l->copies *= ts_max(rounds, 1);
    for (; rounds > 0 && inside(l) != TS_FALSE; rounds--) {
        if (rounds > MOST_DIVERGENT_ROUNDS && ts_ir_at(l->ir, inside(l))->rate == TS_RATE_LANE)
            break;
        lower_round(l, stmt);
    }
    l->copies = copies;

    if (inside(l) != TS_FALSE) {
        ts_begin_loop(l->ir);
        carry_enclosures(l);
        if (loop->end_use > loop->first_use)
            carry_variables(l, loop);
        ts_enter_loop(l->ir, l->enclosure->inside);
        lower_round(l, stmt);
        ts_end_loop(l->ir);
    }
    l->enclosure = l->enclosure->outer;
}

static void lower_declaration(struct ts_lowering *l, const struct ts_stmt *stmt)
{
    const ts_value *values = stmt->expr ? ts_lower(l, stmt->expr) : NULL;
    if (stmt->variable->storage == TS_STORAGE_LOCAL)
        ts_begin_variable(l, stmt->variable, values);
    else if (values)
        ts_write_place(l, ts_place_of_variable(l, stmt->variable), values);
}

static void lower_statement(struct ts_lowering *l, const struct ts_stmt *stmt)
{
    ts_nest_lowering(l, stmt->at);
    switch (stmt->kind) {
    case TS_STMT_EXPRESSION:
        ts_lower(l, stmt->expr);
        break;
    case TS_STMT_DECLARATION:
        lower_declaration(l, stmt);
        break;
    case TS_STMT_BLOCK:
        lower_list(l, stmt->body);
        break;
    case TS_STMT_IF:
        lower_if(l, stmt);
        break;
    case TS_STMT_LOOP:
        lower_loop(l, stmt);
        break;
    case TS_STMT_SWITCH:
        lower_switch(l, stmt);
        break;
    case TS_STMT_DISCARD:
        ts_ir_effect(l->ir, TS_OP_DISCARD, TS_TRUE);
        break;
    default:
        lower_jump(l, stmt);
    }
    l->depth--;
}
