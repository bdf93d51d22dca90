/* Statements (GLSL 3.30, chapter 6). */
#include "core/glsl/parse/parser.h"

static struct ts_stmt *parse_statement(struct ts_parser *p);

struct ts_stmt *ts_new_stmt(struct ts_parser *p, enum ts_stmt_kind kind, const struct ts_token *at)
{
    struct ts_stmt *stmt = TS_NEW(p->c, struct ts_stmt, 1);
    stmt->kind = kind;
    stmt->at = at;
    return stmt;
}

/* Adds a list of statements at `last`, and gives the new end. */
static struct ts_stmt **append(struct ts_stmt **last, struct ts_stmt *list)
{
    for (*last = list; *last;)
        last = &(*last)->next;
    return last;
}

/* statements: "{" statement* "}" */
struct ts_stmt *ts_parse_statements(struct ts_parser *p)
{
    struct ts_stmt *first = NULL, **last = &first;
    ts_expect(p, '{');
    while (!ts_accept(p, '}'))
        last = append(last, parse_statement(p));
    return first;
}

/* The body of a branch or loop. Its braces are not a second level of nesting. */
static struct ts_stmt *parse_body(struct ts_parser *p, bool own_scope)
{
    if (own_scope)
        ts_open_scope(p);
    struct ts_stmt *body = p->next->kind == '{' ? ts_parse_statements(p) : parse_statement(p);
    if (own_scope)
        ts_close_scope(p);
    return body;
}

/* A type begins a declaration, unless it is a constructor's. */
static bool starts_declaration(struct ts_parser *p)
{
    const struct ts_token *token = p->next;
    if (ts_starts_qualifier(token) || token->kind == TS_TOKEN_PRECISION)
        return true;
    if (!ts_starts_type(p, token++))
        return false;
    for (int depth = 0; token->kind != TS_TOKEN_END && (depth || token->kind == '['); token++)
        depth += (token->kind == '[') - (token->kind == ']');
    return token->kind != '(';
}

static struct ts_stmt *parse_expression_statement(struct ts_parser *p)
{
    struct ts_stmt *stmt = ts_new_stmt(p, TS_STMT_EXPRESSION, p->next);
    stmt->expr = ts_parse_expression(p);
    return stmt;
}

/* simple: declaration | expression? ";" */
static struct ts_stmt *parse_simple(struct ts_parser *p)
{
    if (starts_declaration(p))
        return ts_parse_declaration(p);
    struct ts_stmt *stmt = p->next->kind == ';' ? NULL : parse_expression_statement(p);
    ts_expect(p, ';');
    return stmt;
}

static struct ts_expr *parse_parenthesized(struct ts_parser *p)
{
    ts_expect(p, '(');
    struct ts_expr *expr = ts_parse_expression(p);
    ts_expect(p, ')');
    return expr;
}

/* "if" "(" expression ")" body ("else" body)?. A chain of `else if` is read without recursion. */
static struct ts_stmt *parse_if(struct ts_parser *p)
{
    struct ts_stmt *first = NULL, **link = &first;
    do {
        struct ts_stmt *stmt = *link = ts_new_stmt(p, TS_STMT_IF, p->next - 1);
        stmt->expr = parse_parenthesized(p);
        ts_check_condition(p, stmt->expr);
        stmt->body = parse_body(p, true);
        if (!ts_accept(p, TS_TOKEN_ELSE))
            return first;
        link = &stmt->otherwise;
    } while (ts_accept(p, TS_TOKEN_IF));
    *link = parse_body(p, true);
    return first;
}

/* Loops */

/* condition: expression | qualifiers type name "=" assignment */
__attribute__((noinline)) static void parse_condition(struct ts_parser *p, struct ts_stmt *stmt)
{
    if (starts_declaration(p)) {
        struct ts_qualifiers q;
        ts_parse_qualifiers(p, &q);
        struct ts_stmt *test = stmt->loop->test = ts_parse_declarator(p, &q, ts_parse_type(p));
        if (!test || !test->expr)
            ts_fail(p, q.at, "a condition's variable needs an initializer");
        stmt->expr = ts_make_variable(p, test->at, test->variable);
    } else {
        stmt->expr = ts_parse_expression(p);
    }
    ts_check_condition(p, stmt->expr);
}

/* "for" "(" simple condition? ";" expression? ")" body
 * "while" "(" condition ")" body
 * "do" body "while" "(" expression ")" ";" */
static struct ts_stmt *parse_loop(struct ts_parser *p, const struct ts_token *keyword)
{
    struct ts_stmt *stmt = ts_new_stmt(p, TS_STMT_LOOP, keyword);
    struct ts_loop *loop = stmt->loop = TS_NEW(p->c, struct ts_loop, 1);
    loop->tests_last = keyword->kind == TS_TOKEN_DO;
    ts_open_scope(p);
    if (!loop->tests_last)
        ts_expect(p, '(');
    if (keyword->kind == TS_TOKEN_FOR)
        loop->start = parse_simple(p);

    loop->first_use = p->function->uses.count;
    if (keyword->kind == TS_TOKEN_WHILE || (keyword->kind == TS_TOKEN_FOR && p->next->kind != ';'))
        parse_condition(p, stmt);
    if (keyword->kind == TS_TOKEN_FOR) {
        ts_expect(p, ';');
        loop->step = p->next->kind == ')' ? NULL : parse_expression_statement(p);
    }
    if (!loop->tests_last)
        ts_expect(p, ')');

    /* The body is in the scope of the loop's own variables. */
    p->loops++;
    stmt->body = parse_body(p, loop->tests_last);
    p->loops--;

    if (loop->tests_last) {
        if (!ts_accept(p, TS_TOKEN_WHILE))
            ts_fail_expecting(p, "`while`");
        stmt->expr = parse_parenthesized(p);
        ts_check_condition(p, stmt->expr);
        ts_expect(p, ';');
    }
    ts_close_scope(p);
    loop->end_use = p->function->uses.count;
    loop->tokens = (int)(p->next - keyword);
    return stmt;
}

/* Switches */

/* label: ("case" constant | "default") ":" */
static struct ts_stmt *parse_label(struct ts_parser *p, const struct ts_stmt *whole)
{
    struct ts_stmt *label = ts_new_stmt(p, TS_STMT_CASE, p->next);
    if (ts_accept(p, TS_TOKEN_CASE)) {
        label->expr = ts_parse_expression(p);
        if (!label->expr->constant || label->expr->type != whole->expr->type)
            ts_fail(p, label->at, "a label must be a constant %s",
                    ts_type_name(p->c, whole->expr->type));
        ts_fold_constant(p, label->expr);
    } else if (!ts_accept(p, TS_TOKEN_DEFAULT)) {
        ts_fail_expecting(p, "`case` or `default`");
    }
    ts_expect(p, ':');

    /* `default` has another owner than the values, which may be any word. */
    struct ts_atom *entry = label->expr ? ts_intern_within(&p->atoms, whole, *label->expr->words)
                                        : ts_intern_within(&p->atoms, whole->expr, 0);
    if (entry->meaning)
        ts_fail(p, label->at, "the switch already has this label");
    entry->meaning = label;
    return label;
}

/* "switch" "(" expression ")" "{" (label statement*)* "}" */
static struct ts_stmt *parse_switch(struct ts_parser *p, const struct ts_token *keyword)
{
    struct ts_stmt *stmt = ts_new_stmt(p, TS_STMT_SWITCH, keyword), **last = &stmt->body;
    stmt->expr = parse_parenthesized(p);
    if (!ts_is_scalar(stmt->expr->type) || !ts_is_integer(stmt->expr->type))
        ts_fail(p, stmt->expr->at, "a switch needs an int or a uint");
    ts_expect(p, '{');
    ts_open_scope(p);
    p->switches++;
    while (!ts_accept(p, '}')) {
        struct ts_stmt *label = parse_label(p, stmt), **last_in_case = &label->body;
        last = append(last, label);
        if (p->next->kind == '}')
            ts_fail(p, label->at, "the last label needs a statement");
        while (p->next->kind != TS_TOKEN_CASE && p->next->kind != TS_TOKEN_DEFAULT &&
               p->next->kind != '}')
            last_in_case = append(last_in_case, parse_statement(p));
    }
    p->switches--;
    ts_close_scope(p);
    return stmt;
}

/* Jumps */

static void parse_result(struct ts_parser *p, struct ts_stmt *stmt)
{
    const struct ts_type *type = p->function->result;
    p->has_returned = true;
    stmt->expr = p->next->kind == ';' ? NULL : ts_parse_expression(p);
    if (stmt->expr ? type == &ts_void_type || !ts_same_type(stmt->expr->type, type)
                   : type != &ts_void_type)
        ts_fail(p, stmt->at, "`%s` must return %s", p->function->name->text,
                type == &ts_void_type ? "nothing" : ts_type_name(p->c, type));
}

/* ("break" | "continue" | "discard" | "return" expression?) ";" */
static struct ts_stmt *parse_jump(struct ts_parser *p, const struct ts_token *keyword)
{
    struct ts_stmt *stmt = ts_new_stmt(p, TS_STMT_BREAK + keyword->kind - TS_TOKEN_BREAK, keyword);
    if (stmt->kind == TS_STMT_RETURN)
        parse_result(p, stmt);
    else if (stmt->kind == TS_STMT_DISCARD && p->unit->type != TS_FRAGMENT_SHADER)
        ts_fail(p, keyword, "only a fragment shader can discard");
    else if (stmt->kind != TS_STMT_DISCARD && !p->loops &&
             (stmt->kind == TS_STMT_CONTINUE || !p->switches))
        ts_fail(p, keyword, "this `%s` is in no loop", keyword->atom->text);
    ts_expect(p, ';');
    return stmt;
}

/* Gives a list: none for an empty statement, and one for each variable that is declared. */
static struct ts_stmt *parse_statement(struct ts_parser *p)
{
    const struct ts_token *first = p->next;
    struct ts_stmt *stmt;
    ts_descend(p);
    if (first->kind == '{') {
        stmt = ts_new_stmt(p, TS_STMT_BLOCK, first);
        stmt->body = parse_body(p, true);
    } else if (ts_accept(p, TS_TOKEN_IF)) {
        stmt = parse_if(p);
    } else if (ts_accept(p, TS_TOKEN_SWITCH)) {
        stmt = parse_switch(p, first);
    } else if (first->kind >= TS_TOKEN_FOR && first->kind <= TS_TOKEN_DO) {
        stmt = parse_loop(p, p->next++);
    } else if (first->kind >= TS_TOKEN_BREAK) {
        stmt = parse_jump(p, p->next++);
    } else {
        stmt = parse_simple(p);
    }
    ts_ascend(p);
    return stmt;
}
