"""The text of each generated file."""

from dataclasses import replace
from itertools import accumulate

from . import operations
from .forms import Form
from .operations import Operation
from .registry import Command
from .subsets import Subsets, earliest
from .text import BANNER, function, indented, listed, source_file

Implemented = list[tuple[list[Command], Form]]


def gather_operations(
    implemented: Implemented, subsets: Subsets, es_variants: frozenset[str]
) -> list[Operation]:
    """An API that has any name of any form of an operation has the operation."""
    by_name: dict[str, Operation] = {}
    for commands, form in implemented:
        if form.operation:
            known = by_name.get(form.operation.name, form.operation)
            since = earliest([known.since, *(subsets.commands.get(c.name, {}) for c in commands)])
            by_name[known.name] = replace(
                known, since=since, has_es_variant=known.name in es_variants
            )
    return [by_name[name] for name in sorted(by_name)]


def _name_table(table: str, functions: dict[str, str]) -> list[str]:
    """A struct ts_function_table. Offsets and a switch, unlike pointers, need no relocations."""
    names = sorted(functions)
    offsets = accumulate((len(name) + 1 for name in names[:-1]), initial=0)
    cases = [f"case {i}: return (ts_function){functions[name]};" for i, name in enumerate(names)]
    return [
        *function(
            "static ts_function function_at(int index)",
            ["switch (index) {", *cases, "default: return 0;", "}"],
        ),
        "static const char names[] =",
        *indented(f'"{name}\\0"' for name in names),
        ";",
        "static const uint32_t offsets[] = {",
        *indented(f"{offset}," for offset in offsets),
        "};",
        f"const struct ts_function_table {table} = {{{len(names)}, names, offsets, function_at}};",
    ]


def entries_header(gathered: list[Operation]) -> str:
    return "\n".join([
        BANNER,
        "#ifndef TS_API_ENTRIES_H",
        "#define TS_API_ENTRIES_H",
        "",
        '#include "core/api/reply.h"',
        "",
        "#include <GL/glext.h>",
        "",
        "struct ts_context;",
        "",
        *(line for each in gathered for line in operations.declarations(each)),
        "",
        "#endif",
        "",
    ])


def _entry_point(commands: list[Command], form: Form) -> list[str]:
    command = commands[0]
    entry = f"entry_{command.name}"
    # Of the attributes, which are the hottest calls, only those with a target can be wrong.
    can_fail = form.operation or command.parameters[0].name == "target"
    return [
        *function(
            f"static {command.result} {entry}({listed(*command.parameters) or 'void'})",
            [
                "struct ts_context *ctx = ts_current;",
                "if (TS_UNLIKELY(!ctx))",
                "    return;" if command.result == "void" else "    return 0;",
                *([f'ctx->function = "gl{command.name}";'] if can_fail else []),
                *form.body,
            ],
        ),
        *(f"TS_EXPORT(gl{alias.name}, {entry});" for alias in commands),
        "",
    ]


def exports(
    implemented: Implemented, gathered: list[Operation], state_tables: tuple[str, ...]
) -> str:
    entries = {alias.name: f"entry_{each[0].name}" for each, _ in implemented for alias in each}
    return source_file(
        ["core/api/dispatch.h", "core/api/functions.h", "core/api/state_table.h",
         "core/api/classic/immediate.h", "core/api/core_profile.h"],
        [
            *(line for each in gathered for line in operations.definitions(each)),
            *(line for commands, form in implemented for line in _entry_point(commands, form)),
            *_name_table("ts_implemented_functions", entries),
            "",
            *(f"extern const struct ts_state_table {table};" for table in state_tables),
            "const struct ts_state_table *const ts_state_tables[] = {",
            *indented(f"&{table}," for table in state_tables),
            "    NULL,",
            "};",
        ],
    )


def stubs(missing: list[str]) -> str:
    names = sorted(missing)
    return source_file(
        ["core/api/functions.h"],
        [
            *(f"TS_STUB({name}, {index});" for index, name in enumerate(names)),
            "",
            f"atomic_bool ts_stub_reported[{len(names)}];",
            "",
            *_name_table("ts_missing_functions", {name: f"stub_{name}" for name in names}),
        ],
    )
