"""An operation is a hand-written ts_Name. This writes call_Name, through which every form of it
goes: straight to ts_Name as a rule, and otherwise past the checks of a restricted API, past the
glBegin check, or into a list."""

import re
from dataclasses import dataclass, field

from . import rules
from .registry import Parameter
from .subsets import Since, initializer
from .text import CONTEXT, function, indented, listed


@dataclass(frozen=True)
class Operation:
    name: str
    result: str
    parameters: tuple[Parameter, ...]
    has_saver: bool = False
    has_es_variant: bool = False
    since: Since = field(default_factory=dict)  # In the restricted APIs.

    @property
    def arguments(self) -> str:
        return listed("ctx", *(parameter.name for parameter in self.parameters))

    @property
    def returning(self) -> str:
        return "" if self.result == "void" else "return "

    @property
    def legal_in_primitive(self) -> bool:
        return bool(rules.LEGAL_IN_PRIMITIVE.fullmatch(self.name))

    @property
    def recorder(self) -> str:
        """The function that adds the call to a list."""
        return ("ts_" if rules.RECORDS_ITSELF.fullmatch(self.name) else "ts_save_") + self.name

    @property
    def needs_saver(self) -> bool:
        exempt = (rules.NOT_COMPILED, rules.RECORDS_ITSELF)
        return not self.has_saver and not any(rule.fullmatch(self.name) for rule in exempt)

    @property
    def setter_family(self) -> str | None:
        family = self.name.removesuffix("fv")
        return family if family in rules.VECTOR_PARAMETERS else None

    def head(self, prefix: str) -> str:
        return f"{self.result} {prefix}{self.name}({listed(CONTEXT, *self.parameters)})"


def declarations(operation: Operation) -> list[str]:
    types = listed("struct ts_context *", *(parameter.type for parameter in operation.parameters))
    prefixes = ["ts_"] + ["ts_save_"] * operation.has_saver + ["ts_es_"] * operation.has_es_variant
    return [f"{operation.result} {prefix}{operation.name}({types});" for prefix in prefixes]


def _vector_size(family: str) -> list[str]:
    cases = [f"case {p}: return {abs(n)};" for p, n in rules.VECTOR_PARAMETERS[family].items()]
    return function(
        f"static int size_of_{family}(GLenum pname)",
        ["switch (pname) {", *cases, "default: return 1;", "}"],
    )


def _stored(operation: Operation, parameter: Parameter) -> tuple[str, str]:
    """A node's member for the parameter, and the statement that fills it."""
    name = parameter.name
    if not parameter.is_pointer:
        return f"{parameter};", f"node->{name} = {name};"
    if operation.setter_family:
        capacity, count = "4", f"size_of_{operation.setter_family}(pname)"
    elif parameter.length.isdigit():
        capacity = count = parameter.length
    else:
        raise SystemExit(f"ts_{operation.name} needs a ts_save_{operation.name} to copy `{name}`")
    return (
        f"{parameter.element} {name}[{capacity}];",
        f"memcpy(node->{name}, {name}, {count} * sizeof *{name});",
    )


def _saver(operation: Operation) -> list[str]:
    name = operation.name
    stored = [_stored(operation, parameter) for parameter in operation.parameters]
    members = [member for member, _ in stored] or ["char unused;"]
    played = listed("ctx", *(f"node->{parameter.name}" for parameter in operation.parameters))
    legal = str(operation.legal_in_primitive).lower()
    return [
        f"struct {name}_node {{",
        *indented(members),
        "};",
        "",
        *function(
            f"static void play_{name}({CONTEXT}, const void *payload)",
            [f"const struct {name}_node *node = payload;", "(void)node;", f"ts_{name}({played});"],
        ),
        *function(
            f"static {operation.head('ts_save_')}",
            [
                "static const struct ts_node_type kind =",
                f'    {{"gl{name}", play_{name}, NULL, {legal}}};',
                f"struct {name}_node *node = ts_list_append(ctx, &kind, sizeof *node);",
                "if (!node)",
                "    return;",
                *(fill for _, fill in stored),
            ],
        ),
    ]


def _core_checks(operation: Operation) -> list[str]:
    names = [parameter.name for parameter in operation.parameters] or [""]
    return [
        f"(!ts_is_core(ctx) || ts_core_check_{check.format(first=names[0], last=names[-1])})"
        for pattern, check in rules.CORE_CHECKS.items()
        if re.fullmatch(pattern, operation.name)
    ]


def _restricted(operation: Operation) -> list[str]:
    """What happens in a restricted API, none of which has lists or glBegin."""
    leave = "return;" if operation.result == "void" else "return 0;"
    if not operation.since:
        return ["ts_refuse_call(ctx);", leave]
    checks = ["ts_admit_call(ctx, since)"] + [
        f'ts_admit_enum(ctx, "{parameter.name}", {parameter.name})'
        for parameter in operation.parameters
        if parameter.type == "GLenum" and parameter.name not in rules.COUNTED_ENUMS
    ] + _core_checks(operation)
    function = f"ts_{operation.name}"
    if operation.has_es_variant:
        function = f"(ts_is_es(ctx) ? ts_es_{operation.name} : {function})"
    return [
        f"static const uint8_t since[TS_APIS] = {initializer(operation.since)};",
        f"if ({' && '.join(checks)})",
        f"    {operation.returning}{function}({operation.arguments});",
        leave,
    ]


def _diverted(operation: Operation) -> list[str]:
    """What happens between glBegin and glEnd, or while a list is compiled."""
    call = f"ts_{operation.name}({operation.arguments});"
    leave = "    return;" if operation.result == "void" else "    return 0;"
    check = [] if operation.legal_in_primitive else ["if (!ts_outside_primitive(ctx))", leave]
    if rules.NOT_COMPILED.fullmatch(operation.name):
        return [*check, operation.returning + call]
    proxy = " && !ts_is_proxy(target)" if rules.TAKES_PROXY.fullmatch(operation.name) else ""
    return [
        f"if ((ctx->mode & TS_MODE_COMPILING){proxy}) {{",
        f"    {operation.recorder}({operation.arguments});",
        "    if (ctx->list.mode == GL_COMPILE)",
        "        return;",
        "}",
        *check,
        "unsigned compiling = ts_suspend_compiling(ctx);",
        call,
        "ctx->mode |= compiling;",
    ]


def definitions(operation: Operation) -> list[str]:
    lines = _vector_size(operation.setter_family) if operation.setter_family else []
    if operation.needs_saver:
        lines += _saver(operation)
    restricted = ["if (ctx->mode & TS_MODE_RESTRICTED) {", *indented(_restricted(operation)), "}"]
    lines += function(
        f"__attribute__((noinline)) static {operation.head('divert_')}",
        restricted + _diverted(operation),
    )
    modes = "~TS_MODE_IN_PRIMITIVE" if operation.legal_in_primitive else "~0U"
    return lines + function(
        f"TS_INLINE {operation.head('call_')}",
        [
            f"if (TS_UNLIKELY(ctx->mode & {modes}))",
            f"    {operation.returning}divert_{operation.name}({operation.arguments});",
            "else",
            f"    {operation.returning}ts_{operation.name}({operation.arguments});",
        ],
    )
