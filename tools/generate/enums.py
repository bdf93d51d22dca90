"""The table that names enumerants in messages, as core/context/enum_name.h describes it."""

from itertools import accumulate
from xml.etree import ElementTree

from .text import indented, listed, source_file

LAST_WORD = 0x8000
# Below this, each value has several unrelated names.
LEAST_NAMED = 0x200


def _names_by_value(registry: ElementTree.Element, named: frozenset[str]) -> dict[int, str]:
    """Those of every version, since programs pass what Tessera lacks, and those in `named`, which
    are enumerants or whole extensions. The oldest name of a value prevails."""
    values = {
        enum.attrib["name"]: int(enum.attrib["value"], 0)
        for block in registry.iterfind("enums")
        if block.get("type") != "bitmask"
        for enum in block.iterfind("enum")
    }
    parts = [
        *registry.iterfind("feature[@api='gl']"),
        *(each for each in registry.iterfind("*/extension") if each.attrib["name"] in named),
    ]
    required = [enum.attrib["name"] for part in parts for enum in part.iterfind("require/enum")]
    names: dict[int, str] = {}
    for name in (*required, *sorted(named)):
        if LEAST_NAMED <= values.get(name, 0) <= 0xFFFF:
            names.setdefault(values[name], name)
    return names


def enum_table(registry: ElementTree.Element, named: frozenset[str]) -> str:
    names = {value: name.split("_")[1:] for value, name in _names_by_value(registry, named).items()}
    words = sorted({word for name in names.values() for word in name})
    offsets = dict(zip(words, accumulate((len(word) + 1 for word in words), initial=0)))
    assert offsets[words[-1]] < LAST_WORD

    def entry(value: int) -> str:
        *first, last = (offsets[word] for word in names[value])
        return listed(*(str(number) for number in (value, *first, last | LAST_WORD))) + ","

    return source_file(
        ["core/context/enum_name.h"],
        [
            "const char ts_enum_words[] =",
            *indented(f'"{word}\\0"' for word in words),
            ";",
            "const uint16_t ts_enum_entries[] = {",
            *indented(entry(value) for value in sorted(names)),
            "    0,",
            "};",
        ],
    )
