"""Reads the commands of gl.xml."""

from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

# The registry keeps these apart only because their GLX protocol differs.
SAME_FUNCTION = (
    "AreTexturesResident BindFramebuffer BindRenderbuffer DeleteTextures GenTextures IsTexture"
).split()


@dataclass(frozen=True)
class Parameter:
    type: str
    name: str
    length: str = ""  # How many values a pointer leads to, in the registry's words.

    @property
    def is_pointer(self) -> bool:
        return "*" in self.type

    @property
    def element(self) -> str:
        """The type of the value, or of what it points to."""
        return self.type.replace("const", "").replace("*", "").strip()

    def __str__(self) -> str:
        return f"{self.type}{'' if self.is_pointer else ' '}{self.name}"


@dataclass(frozen=True)
class Command:
    name: str  # Without "gl".
    result: str
    parameters: tuple[Parameter, ...]


def _declaration(element: ElementTree.Element) -> Parameter:
    name = element.findtext("name", "")
    text = "".join(element.itertext())
    return Parameter(text[: text.rindex(name)].strip(), name, element.get("len", ""))


def read_functions(path: Path) -> list[list[Command]]:
    """Each function as the commands that name it, with the oldest core name first."""
    functions: dict[str, list[Command]] = {}
    for element in ElementTree.parse(path).iterfind("commands/command"):
        prototype, *parameters = map(_declaration, (element[0], *element.iterfind("param")))
        name = prototype.name.removeprefix("gl")
        alias = element.find("alias")
        key = name if alias is None else alias.attrib["name"].removeprefix("gl")
        if key.removesuffix("EXT") in SAME_FUNCTION:
            key = key.removesuffix("EXT")
        commands = functions.setdefault(key, [])
        command = Command(name, prototype.type, tuple(parameters))
        commands.insert(0 if name == key else len(commands), command)
    return list(functions.values())
