"""Which commands and enumerants the restricted APIs have, and since which of their versions.

The compatibility profile has all that Tessera implements, and is never checked."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from .text import indented, listed, source_file

# For each name in enum ts_gl_api, gl.xml's names of the API and of the profile.
RESTRICTED_APIS = {"TS_API_CORE": ("gl", "core"), "TS_API_ES": ("gles2", "common")}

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
    for feature in registry.iterfind(f"feature[@api='{RESTRICTED_APIS[api][0]}']"):
        yield feature, int(feature.attrib["number"].replace(".", ""))
    for extension in registry.iterfind("extensions/extension"):
        if version := offered.get(extension.attrib["name"], {}).get(api):
            yield extension, version


def _required(registry: Element, api: str, offered: dict[str, Since]) -> list[tuple[Element, int]]:
    """An old extension's name for something that the profile has removed does not bring it back."""
    registry_api, profile = RESTRICTED_APIS[api]
    required: list[tuple[Element, int]] = []
    removed: set[str] = set()
    for part, version in _parts(registry, api, offered):
        for block in part:
            if block.get("api") not in (None, registry_api):
                continue
            if block.get("profile") not in (None, profile):
                continue
            if block.tag == "remove":
                removed.update(item.attrib["name"] for item in block)
                required = [each for each in required if each[0].attrib["name"] not in removed]
                continue
            for item in block:
                old = re.fullmatch(r"(\w+?)_?(ARB|EXT)", item.attrib["name"])
                if not old or old[1] not in removed:
                    required.append((item, version))
    return required


def read_subsets(registry: Element, offered: dict[str, Since]) -> Subsets:
    """`offered` has the extensions."""
    values = {
        enum.attrib["name"]: int(enum.attrib["value"], 0)
        for block in registry.iterfind("enums")
        if block.get("type") != "bitmask"
        for enum in block.iterfind("enum")
    }
    subsets = Subsets({}, {})
    for api in RESTRICTED_APIS:
        for item, version in _required(registry, api, offered):
            tag, name, since = item.tag, item.attrib["name"], {api: version}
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
