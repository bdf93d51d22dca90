"""Describes every implemented command to the fuzzer, as tests/fuzz/command.h declares.

Usage: python3 -m generate.fuzz GL_XML API_DIRECTORY OUTPUT"""

import re
import sys
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree

from .forms import Library, derive
from .registry import Command, Parameter, read_functions
from .sources import read_sources
from .text import function, listed, source_file

KINDS = {
    "GLenum": "ENUM",
    "GLbitfield": "BITS",
    "GLboolean": "BOOLEAN",
    "GLfloat": "REAL",
    "GLclampf": "REAL",
    "GLdouble": "REAL",
    "GLclampd": "REAL",
    "void": "BYTES",
}


def offered_enums(registry: ElementTree.Element, api: Path) -> set[str]:
    """Those of OpenGL 3.3, and those that the sources name."""
    text = "".join(path.read_text() for path in api.parent.rglob("*.c"))
    named = set(re.findall(r"\bGL_\w+", text))
    parts = [
        *(each for each in registry.iterfind("feature") if each.attrib["name"] < "GL_VERSION_4"),
        *(each for each in registry.iterfind("*/extension") if each.attrib["name"] in named),
    ]
    desktop = [
        each for each in parts if "gl" in each.get("supported", each.get("api", "")).split("|")
    ]
    required = [part for each in desktop for part in each if part.get("api", "gl") == "gl"]
    offered = named | {enum.attrib["name"] for part in required for enum in part.iter("enum")}
    return offered - {"GL_TIMEOUT_IGNORED"}  # It has 64 bits.


def read_groups(registry: ElementTree.Element, offered: set[str]) -> dict[str, list[str]]:
    """The names in each of the registry's groups. The group "all" has every one."""
    groups = defaultdict(list)
    for enum in registry.iterfind("enums/enum"):
        if enum.attrib["name"] in offered:
            for group in ("all", *filter(None, enum.get("group", "").split(","))):
                groups[group].append(enum.attrib["name"])
    groups["packed"] = ["GL_INT_2_10_10_10_REV", "GL_UNSIGNED_INT_2_10_10_10_REV"]
    return groups


def _parameter(command: Command, parameter: Parameter, group: str) -> str:
    kind = KINDS.get(parameter.element, "INTEGER")
    members = [f'"{parameter.name}"', kind, f".choices = {group}_group"]
    members.append(f".choice_count = COUNT_OF({group}_group)")
    if parameter.is_pointer:
        element = "void *" if parameter.type.count("*") > 1 else parameter.element
        members.append(f".element_size = {1 if element == 'void' else f'sizeof({element})'}")
        members.append(f".is_output = {int(not parameter.type.startswith('const'))}")
        for factor in parameter.length.split("*"):
            if factor.isdigit():
                members.append(f".length = {factor}")
            elif any(each.name == factor for each in command.parameters):
                members.append(f'.counted_by = "{factor}"')
    return f"{{{listed(*members)}}}"


def _invoker(command: Command) -> list[str]:
    def argument(index: int, parameter: Parameter) -> str:
        scalar = "real" if KINDS.get(parameter.element) == "REAL" else "integer"
        return f"({parameter.type})a[{index}].{'pointer' if parameter.is_pointer else scalar}"

    arguments = listed(*(argument(*each) for each in enumerate(command.parameters)))
    # The headers of desktop OpenGL lack the extensions that only ES has.
    prototype = f"{command.result} gl{command.name}({listed(*command.parameters) or 'void'});"
    return [prototype] * command.name.endswith(("EXT", "OES")) + function(
        f"static void invoke_{command.name}(const union value *a)",
        ["(void)a;", f"gl{command.name}({arguments});"],
    )


def describe(
    commands: list[Command], registry: ElementTree.Element, groups: dict[str, list[str]]
) -> list[str]:
    group_of = {
        (element[0].findtext("name"), parameter.findtext("name")): parameter.attrib["group"]
        for element in registry.iterfind("commands/command")
        for parameter in element.iterfind("param")
        if parameter.get("group") in groups
    }
    group_of |= {
        (f"gl{each.name}", "type"): "packed" for each in commands if re.search(r"P\dui", each.name)
    }
    used, invokers, rows = {"all"}, [], []
    for command in commands:
        name = f"gl{command.name}"
        names = [group_of.get((name, each.name), "all") for each in command.parameters]
        used.update(names)
        invokers += _invoker(command)
        pairs = zip(command.parameters, names)
        parameters = listed(*(_parameter(command, *pair) for pair in pairs))
        array = f"(const struct parameter[]){{{parameters}}}" if names else "NULL"
        rows.append(f'    {{"{name}", invoke_{command.name}, {len(names)}, {array}}},')

    lines = []
    for group in sorted(used):
        members = listed(*(f'{{"{name}", {name}}}' for name in sorted(groups[group])))
        lines.append(f"static const struct enumerant {group}_group[] = {{{members}}};")
    return [
        *lines,
        "const struct enumerant *const enumerants = all_group;",
        "const int enumerant_count = COUNT_OF(all_group);",
        "",
        *invokers,
        "const struct command gl_commands[] = {",
        *rows,
        "};",
        "const int gl_command_count = COUNT_OF(gl_commands);",
    ]


def main(path: Path, api: Path, output: Path) -> None:
    functions = read_functions(path)
    library = Library(functions, read_sources(api))
    commands = [each[0] for each in functions if derive(each[0], library)]
    commands.sort(key=lambda command: command.name)
    registry = ElementTree.parse(path).getroot()
    groups = read_groups(registry, offered_enums(registry, api))
    output.write_text(source_file(["tests/fuzz/command.h"], describe(commands, registry, groups)))


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*map(Path, sys.argv[1:]))
