"""The tests of piglit's own profiles that ask for no more than Tessera offers."""

import ast
import gzip
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import rig

NAMES = ["glslparser", "shader"]


@dataclass
class Offer:
    version: float
    language: float
    extensions: set[str]

    @staticmethod
    def of(launcher: list[str], api: str) -> "Offer":
        command = [*launcher, "wflinfo", "--platform", "surfaceless_egl", "--verbose", "--api", api]
        succeeded, output = rig.run(command, 60)
        versions = re.findall(r"version string: \D*(\d\.\d)", output)
        if not succeeded or len(versions) != 2:
            sys.exit(f"wflinfo (Debian: waffle-utils) fails for {api}: {rig.last_words(output)}")
        return Offer(float(versions[0]), float(versions[1]),
                     set(re.findall(r"\bGL_\w+", output.upper())))

    def suits(self, options: dict[str, Any]) -> bool:
        return bool(options.get("api_version", 0) <= self.version
                    and options.get("shader_version", 0) <= self.language
                    and {name.upper() for name in options.get("extensions", ())} <= self.extensions)


def commands(piglit: Path, name: str, launcher: list[str]) -> Iterator[list[str]]:
    desktop, es = Offer.of(launcher, "gl"), Offer.of(launcher, "gles2")
    with gzip.open(piglit / f"tests/{name}.xml.gz") as file:
        tests = ElementTree.parse(file).getroot()
    for test in tests:
        options = {each.attrib["name"]: ast.literal_eval(each.attrib["value"]) for each in test}
        # Thousands of shader tests name their extension only in their folder.
        folder = re.match(r"spec@((amd|arb|ext|nv|oes)_\w+)@", test.attrib["name"])
        if folder and test.attrib["type"] == "shader":
            options.setdefault("extensions", set()).add(f"GL_{folder[1]}")
        if test.attrib["type"] == "asm_parser":
            yield ["asmparsertest", options["type_"], options["filename"]]
        elif (es if options["api"].startswith("gles") else desktop).suits(options):
            yield options["command"]
