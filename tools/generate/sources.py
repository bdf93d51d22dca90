"""Finds what is written by hand under core/api."""

import re
from dataclasses import dataclass
from pathlib import Path

DEFINITION = re.compile(r"^(?!static)\w[\w *]*?\bts_((?:save_)?[A-Z]\w*)\(([^)]*)\)\s*{", re.M)
STATE_TABLE = re.compile(r"^const struct ts_state_table (\w+) =", re.M)


@dataclass(frozen=True)
class Sources:
    functions: frozenset[str]  # ts_Name, with the registry's parameters.
    getters: frozenset[str]  # ts_Name, ending in a struct ts_reply.
    savers: frozenset[str]  # ts_save_Name
    state_tables: tuple[str, ...]
    gl_names: frozenset[str]  # The enumerants and extensions that are named.


def read_sources(directory: Path) -> Sources:
    text = "\n".join(path.read_text() for path in sorted(directory.rglob("*.c")))
    definitions = dict(DEFINITION.findall(text))
    savers = {name for name in definitions if name.startswith("save_")}
    getters = {name for name in definitions if "struct ts_reply" in definitions[name]}
    return Sources(
        functions=frozenset(definitions.keys() - savers - getters),
        getters=frozenset(getters),
        savers=frozenset(name.removeprefix("save_") for name in savers),
        state_tables=tuple(STATE_TABLE.findall(text)),
        gl_names=frozenset(re.findall(r"\bGL_\w+", text)),
    )
