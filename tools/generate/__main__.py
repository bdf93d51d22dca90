"""Usage: python3 -m generate GL_XML API_DIRECTORY BUILD_DIRECTORY"""

import sys
from pathlib import Path
from xml.etree import ElementTree

from . import outputs, rules
from .enums import enum_table
from .forms import Library, derive
from .registry import read_functions
from .sources import read_sources
from .subsets import read_subsets, subset_table


def write_if_changed(path: Path, text: str) -> None:
    """An unchanged file keeps its time, so that what includes it is not compiled again."""
    if not path.exists() or path.read_text() != text:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)


def main(registry: Path, api: Path, build: Path) -> None:
    functions = read_functions(registry)
    sources = read_sources(api)
    library = Library(functions, sources)

    implemented = [(each, form) for each in functions if (form := derive(each[0], library))]
    names = {command.name for each in functions for command in each}.union(rules.UNREGISTERED)
    missing = names - {command.name for each, _ in implemented for command in each}

    root = ElementTree.parse(registry).getroot()
    subsets = read_subsets(root, sources.extensions)
    operations = outputs.gather_operations(implemented, subsets, sources.es_variants)

    for path, text in {
        "core/api/entries.h": outputs.entries_header(operations),
        "generated/enums.c": enum_table(root, sources.gl_names),
        "generated/exports.c": outputs.exports(implemented, operations, sources.state_tables),
        "generated/subsets.c": subset_table(subsets),
        "generated/stubs.c": outputs.stubs(list(missing)),
    }.items():
        write_if_changed(build / path, text)


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*map(Path, sys.argv[1:]))
