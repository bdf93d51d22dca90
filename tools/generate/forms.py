"""Derives each form of a command, such as glColor3ub, from the one that is written by hand."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from . import rules
from .operations import Operation
from .registry import Command, Parameter
from .sources import Sources
from .text import listed

REPLY = Parameter("struct ts_reply", "reply")
SIZED = re.compile(r"([A-Za-z]+?)(\d?)N?(?:u?[bsi]|[fd])?v?(?:MESA)?")


@dataclass(frozen=True)
class Form:
    operation: Operation | None  # What it calls. An attribute calls an inline function instead.
    body: list[str]


class Library:
    """The operations that the sources define, by any of their names."""

    def __init__(self, functions: list[list[Command]], sources: Sources) -> None:
        self.getters = sources.getters
        self.operations: dict[str, Operation] = {}
        for commands in functions:
            for written in commands:
                if written.name in sources.functions:
                    saver = written.name in sources.savers
                    operation = Operation(written.name, written.result, written.parameters, saver)
                    self.operations.update({command.name: operation for command in commands})
        if unknown := sources.functions - self.operations.keys():
            raise SystemExit(f"gl.xml has no command named {listed(*sorted(unknown))}")


def _call(operation: Operation, *arguments: str) -> str:
    return f"{operation.returning}call_{operation.name}({listed('ctx', *arguments)});"


def _names(parameters: tuple[Parameter, ...]) -> list[str]:
    return [parameter.name for parameter in parameters]


def _to_float(element: str, value: str, normalize: bool) -> str:
    if normalize and element not in ("GLfloat", "GLdouble"):
        return f"ts_normalize_{element.removeprefix('GL')}({value})"
    return value


def _components(parameters: tuple[Parameter, ...], size: int, normalize: bool = False) -> list[str]:
    """The values of scalars and short arrays, filled up from (0, 0, 0, 1)."""
    values = [
        _to_float(parameter.element, value, normalize)
        for parameter in parameters
        for value in (
            [f"{parameter.name}[{i}]" for i in range(int(parameter.length))]
            if parameter.is_pointer
            else [parameter.name]
        )
    ]
    return values + ["0", "0", "0", "1"][len(values):size]


def _written(command: Command, library: Library) -> Form | None:
    operation = library.operations.get(command.name)
    return Form(operation, [_call(operation, *_names(command.parameters))]) if operation else None


def _attribute(command: Command, _: Library) -> Form | None:
    match = SIZED.fullmatch(command.name)
    if not match or match[1] not in rules.ATTRIBUTES:
        return None
    function, size, normalize = rules.ATTRIBUTES[match[1]]
    normalize |= "4N" in command.name
    split = int(match[1] in ("MultiTexCoord", "VertexAttrib", "VertexAttribI"))
    unit = _names(command.parameters[:split])
    values = _components(command.parameters[split:], size, normalize)
    return Form(None, [f"{function}({listed('ctx', *unit, *values)});"])


def _packed_attribute(command: Command, _: Library) -> Form | None:
    match = re.fullmatch(r"(\w+)P(\d)ui(v?)", command.name)
    if not match or match[1] not in rules.ATTRIBUTES:
        return None
    function, size, normalize = rules.ATTRIBUTES[match[1]]
    *leading, word = _names(command.parameters)
    unit = leading[:leading.index("type")]
    normalized = "normalized" if "normalized" in leading else str(normalize).lower()
    given = listed(f'"gl{command.name}"', "type", normalized, match[2], "*" * len(match[3]) + word)
    return Form(None, [
        "ts_vec4 unpacked;",
        f"if (ts_unpack_attribute(ctx, {given}, &unpacked))",
        f"    {function}({listed('ctx', *unit, *(f'unpacked[{i}]' for i in range(size)))});",
    ])


def _getter(command: Command, library: Library) -> Form | None:
    pattern = r"(Get)(?:Boolean|Integer(?:64)?|Float|Double)v|(Get\w+?)(?:ui|[ifd]|i64)v(?:ARB)?"
    match = re.fullmatch(pattern, command.name)
    name = match and (match[1] or match[2])
    if not name or name not in library.getters:
        return None
    *leading, values = command.parameters
    operation = Operation(name, "void", (*leading, REPLY))
    kind = values.element.removeprefix("GL").upper()
    reply = f"(struct ts_reply){{{values.name}, TS_REPLY_{kind}}}"
    return Form(operation, [_call(operation, *_names(tuple(leading)), reply)])


def _setter(command: Command, library: Library) -> Form | None:
    match = re.fullmatch(r"(\w+?)(Iu?)?[ifd]v?", command.name)
    if not match or match[1] not in rules.VECTOR_PARAMETERS:
        return None
    family = match[1]
    operation = library.operations.get(family + "fv")
    if not operation:
        return None
    *leading, last = command.parameters
    call = _call(operation, *_names(tuple(leading)), "values")
    if not last.is_pointer:
        return Form(operation, [
            f"GLfloat values[4] = {{{last.name}}};",
            f"if (size_of_{family}(pname) > 1)",
            "    ts_reject_vector(ctx, pname);",
            "else",
            f"    {call}",
        ])
    value = f"{last.name}[i]"
    sizes = rules.VECTOR_PARAMETERS[family]
    colors = [f"pname == {pname}" for pname in sizes if sizes[pname] == rules.COLOR]
    if colors and last.element in ("GLint", "GLuint"):
        convert = "ts_float_with_bits" if match[2] else "ts_normalize_int"
        value = f"{' || '.join(colors)} ? {convert}({value}) : {value}"
    return Form(operation, [
        "GLfloat values[4] = {0};",
        f"for (int i = 0; i < size_of_{family}(pname); i++)",
        f"    values[i] = {value};",
        call,
    ])


def _matrix(command: Command, library: Library) -> Form | None:
    match = re.fullmatch(r"(Load|Mult)(Transpose)?Matrix[fd]", command.name)
    operation = library.operations.get(f"{match[1]}Matrixf") if match else None
    if not match or not operation:
        return None
    return Form(operation, [
        "GLfloat values[16];",
        "for (int i = 0; i < 16; i++)",
        f"    values[i] = m[{'i / 4 + i % 4 * 4' if match[2] else 'i'}];",
        _call(operation, "values"),
    ])


UNIFORM = Operation("Uniform", "void", has_saver=True, parameters=(
    Parameter("GLint", "location"),
    Parameter("GLsizei", "count"),
    Parameter("GLenum", "type"),
    Parameter("GLboolean", "transpose"),
    Parameter("const void *", "values"),
))


def _uniform(command: Command, _: Library) -> Form | None:
    match = re.fullmatch(r"Uniform(Matrix)?(\d|\dx\d)([if]|ui)(v?)", command.name)
    if not match:
        return None
    matrix, size, element, vector = match.groups()
    shape = f"_MAT{size}" if matrix else "" if size == "1" else f"_VEC{size}"
    kind = {"f": "GL_FLOAT", "i": "GL_INT", "ui": "GL_UNSIGNED_INT"}[element] + shape
    if vector:
        transpose = "transpose" if matrix else "GL_FALSE"
        return Form(UNIFORM, [_call(UNIFORM, "location", "count", kind, transpose, "value")])
    scalars = command.parameters[1:]
    return Form(UNIFORM, [
        f"{scalars[0].type} values[] = {{{listed(*_names(scalars))}}};",
        _call(UNIFORM, "location", "1", kind, "GL_FALSE", "values"),
    ])


def _program_parameter(command: Command, library: Library) -> Form | None:
    match = re.fullmatch(r"(Program(?:Env|Local)Parameter)4[fd]v?ARB", command.name)
    operation = library.operations.get(f"{match[1]}s4fvEXT") if match else None
    if not operation:
        return None
    return Form(operation, [
        f"GLfloat values[] = {{{listed(*_components(command.parameters[2:], 4))}}};",
        _call(operation, "target", "index", "1", "values"),
    ])


def _coordinates(command: Command, library: Library) -> Form | None:
    """Any other form of a command whose float form takes scalars, and at least as many."""
    match = SIZED.fullmatch(command.name)
    if not match:
        return None
    family, size = match.groups()
    for suffix in (f"{size}f", "3f", "4f", "4fMESA"):
        operation = library.operations.get(family + suffix)
        if operation and not any(parameter.is_pointer for parameter in operation.parameters):
            values = _components(command.parameters, len(operation.parameters))
            if len(values) == len(operation.parameters):
                return Form(operation, [_call(operation, *values)])
    return None


DERIVATIONS: tuple[Callable[[Command, Library], Form | None], ...] = (
    _written, _attribute, _packed_attribute, _getter, _setter, _matrix, _uniform,
    _program_parameter, _coordinates,
)


def derive(command: Command, library: Library) -> Form | None:
    """None if the command is not implemented."""
    return next(filter(None, (derivation(command, library) for derivation in DERIVATIONS)), None)
