"""Which commands and enumerants the restricted APIs have, and since which of their versions.

The compatibility profile has all that Tessera implements, and is never checked."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from .text import indented, listed, source_file

# For each name in enum ts_gl_api, gl.xml's.
RESTRICTED_APIS = {"TS_API_ES": "gles2"}

# By the name in enum ts_gl_api, the first version, times ten.
Since = dict[str, int]


def earliest(several: Iterable[Since]) -> Since:
    merged: Since = {}
    for since in several:
        merged.update({api: min(version, merged.get(api, version))
                       for api, version in since.items()})
    return merged


def initializer(since: Since) -> str:
    return "{" + listed(*(f"[{api}] = {version}" for api, version in since.items())) + "}"


@dataclass(frozen=True)
class Subsets:
    commands: dict[str, Since]  # Without "gl".
    enums: dict[int, Since]


def _parts(registry: Element, api: str, offered: dict[str, Since]) -> Iterator[tuple[Element, int]]:
    for feature in registry.iterfind(f"feature[@api='{RESTRICTED_APIS[api]}']"):
        yield feature, int(feature.attrib["number"].replace(".", ""))
    for extension in registry.iterfind("extensions/extension"):
        if version := offered.get(extension.attrib["name"], {}).get(api):
            yield extension, version


def read_subsets(registry: Element, offered: dict[str, Since]) -> Subsets:
    """`offered` has the extensions."""
    values = {
        enum.attrib["name"]: int(enum.attrib["value"], 0)
        for block in registry.iterfind("enums")
        if block.get("type") != "bitmask"
        for enum in block.iterfind("enum")
    }
    subsets = Subsets({}, {})
    for api, registry_api in RESTRICTED_APIS.items():
        required = [
            (item.tag, item.attrib["name"], {api: version})
            for part, version in _parts(registry, api, offered)
            for block in part.iterfind("require")
            if block.get("api", registry_api) == registry_api
            for item in block
        ]
        for tag, name, since in required:
            if tag == "command":
                name = name.removeprefix("gl")
                subsets.commands[name] = earliest([since, subsets.commands.get(name, {})])
            elif tag == "enum" and values.get(name, -1) in range(0x10000):
                subsets.enums[values[name]] = earliest([since, subsets.enums.get(values[name], {})])
    return subsets


def subset_table(subsets: Subsets) -> str:
    rows = [f"{{{value:#06x}, {initializer(subsets.enums[value])}}},"
            for value in sorted(subsets.enums)]
    return source_file(
        ["core/api/subset.h"],
        [
            "const struct ts_subset_enum ts_subset_enums[] = {",
            *indented(rows),
            "};",
            f"const int ts_subset_enum_count = {len(rows)};",
        ],
    )
