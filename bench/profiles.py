"""The tests of piglit's own profiles that ask for no more than Tessera offers."""

import ast
import gzip
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

NAMES = ["glslparser", "shader"]
NEWEST_ES = 3.0


@dataclass
class Offer:
    version: float
    language: float
    extensions: set[str]

    @staticmethod
    def from_glinfo(output: str) -> "Offer":
        def number(name: str) -> float:
            found = re.search(rf"{name}\D*(\d\.\d)", output)
            return float(found[1]) if found else 0

        return Offer(number("GL_VERSION"), number("GL_SHADING_LANGUAGE_VERSION"),
                     set(re.findall(r"\bGL_[A-Z0-9]+_\w+", output)))

    def suits(self, options: dict[str, Any]) -> bool:
        """glinfo knows nothing of OpenGL ES's extensions, so those tests may yet skip."""
        version, language = options.get("api_version", 0), options.get("shader_version", 0)
        if options["api"].startswith("gles"):
            return max(version, language) <= NEWEST_ES
        return (version <= self.version and language <= self.language
                and options.get("extensions", set()) <= self.extensions)


def commands(piglit: Path, name: str, offer: Offer) -> Iterator[list[str]]:
    with gzip.open(piglit / f"tests/{name}.xml.gz") as file:
        tests = ElementTree.parse(file).getroot()
    for test in tests:
        options = {each.attrib["name"]: ast.literal_eval(each.attrib["value"]) for each in test}
        if test.attrib["type"] == "asm_parser":
            yield ["asmparsertest", options["type_"], options["filename"]]
        elif offer.suits(options):
            yield options["command"]
