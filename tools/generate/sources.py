"""Finds what is written by hand under core/api."""

import re
from dataclasses import dataclass
from pathlib import Path

from .subsets import Since

DEFINITION = re.compile(r"^(?!static)\w[\w *]*?\bts_((?:save_|es_)?[A-Z]\w*)\(([^)]*)\)\s*{", re.M)
STATE_TABLE = re.compile(r"^const struct ts_state_table (\w+) =", re.M)
EXTENSION = re.compile(r'^ *{"(GL_\w+)", {([\d, ]+)}},', re.M)
EXTENSION_COLUMNS = ("TS_API_COMPATIBILITY", "TS_API_CORE", "TS_API_ES")


@dataclass(frozen=True)
class Sources:
    functions: frozenset[str]  # ts_Name, with the registry's parameters.
    getters: frozenset[str]  # ts_Name, ending in a struct ts_reply.
    savers: frozenset[str]  # ts_save_Name
    es_variants: frozenset[str]  # ts_es_Name
    extensions: dict[str, Since]
    state_tables: tuple[str, ...]
    gl_names: frozenset[str]  # The enumerants and extensions that are named.


def read_sources(directory: Path) -> Sources:
    text = "\n".join(path.read_text() for path in sorted(directory.rglob("*.c")))
    definitions = dict(DEFINITION.findall(text))
    savers = {name for name in definitions if name.startswith("save_")}
    variants = {name for name in definitions if name.startswith("es_")}
    plain = definitions.keys() - savers - variants
    getters = {name for name in plain if "struct ts_reply" in definitions[name]}
    return Sources(
        functions=frozenset(plain - getters - {"Uniform"}),
        getters=frozenset(getters),
        savers=frozenset(name.removeprefix("save_") for name in savers),
        es_variants=frozenset(name.removeprefix("es_") for name in variants),
        extensions={name: dict(zip(EXTENSION_COLUMNS, map(int, versions.split(","))))
                    for name, versions in EXTENSION.findall(text)},
        state_tables=tuple(STATE_TABLE.findall(text)),
        gl_names=frozenset(re.findall(r"\bGL_\w+", text)),
    )
