"""The cases to measure, and how to run one on a renderer with frames.c preloaded."""

import json
import re
import subprocess
import time
from pathlib import Path
from typing import NamedTuple

import rig

SCREEN = "1282x722x24"  # A 1280x720 window and its border.
SCREENSAVERS = "/usr/libexec/xscreensaver"
SCREENSAVER_OPTIONS = {"xscreensaver": "-window -geometry 1280x720+0+0 -delay 0".split(),
                       "rss": "--root --maxfps 0 --vsync 0".split()}


class Case(NamedTuple):
    group: str
    name: str
    command: list[str]
    frames: int = 60
    unlike_limit: float = 2.0  # The percentage of drawn pixels that may be unlike llvmpipe's.

    def __str__(self) -> str:
        return self.name


class Measurement(NamedTuple):
    frame_ms: float
    first_frame_ms: float
    idle_ms: float
    peak_mib: float
    renderer: str


class Failure(Exception):
    """A case did not run to its end on the renderer that was meant."""


class Renderer(NamedTuple):
    name: str
    launcher: list[str]
    environment: dict[str, str]

    def with_variables(self, **variables: str) -> "Renderer":
        return self._replace(environment=self.environment | variables)

    def measure(self, case: Case) -> Measurement:
        start_ms = time.monotonic() * 1e3
        succeeded, output = rig.run(self.launcher + case.command, 180,
                                    FRAMES_COUNT=str(case.frames), **self.environment)
        found = re.search(r"^frames: (.*)", output, re.M)
        if not succeeded or not found:
            raise Failure(f"{case} fails on {self.name}: {rig.last_words(output)}")
        result = Measurement(**json.loads(found[1]))
        if self.name not in result.renderer:
            raise Failure(f"{case} ran on {result.renderer}, not on {self.name}")
        return result._replace(first_frame_ms=result.first_frame_ms - start_ms)


LLVMPIPE = Renderer("llvmpipe", [], {"GALLIUM_DRIVER": "llvmpipe", "LIBGL_ALWAYS_SOFTWARE": "1"})


def tessera(build: Path) -> Renderer:
    return Renderer("Tessera", [str(build / "tessera-run")], {})


def best_frame_ms(case: Case, sides: list[Renderer], rounds: int) -> list[float]:
    """The renderers take turns, so that a slow spell of the machine falls on all of them."""
    times = [[side.measure(case).frame_ms for side in sides] for _ in range(rounds)]
    return [min(column) for column in zip(*times)]


def scenes(build: Path) -> list[Case]:
    program = str(build / "bench/scenes/scenes")
    listed = subprocess.check_output([program], text=True).splitlines()
    return [Case(group, name, [program, name]) for group, name in map(str.split, listed)]


def programs() -> list[Case]:
    return [Case("programs", name, [f"{SCREENSAVERS}/{name}", *SCREENSAVER_OPTIONS[kind]], 30,
                 float(limit))
            for kind, name, limit in rig.rows(rig.HERE / "programs.txt")]


def applications() -> list[Case]:
    """None waits for a timer, or for the screen's refresh."""
    inputs = rig.HERE / "inputs"
    qt = "env QSG_RENDER_LOOP=basic QSG_NO_VSYNC=1 QT_QPA_UPDATE_IDLE_TIME=0 /usr/lib/qt6/bin/qml"
    mpv = ("mpv --no-config --really-quiet --vo=gpu --gpu-sw=yes --gpu-context=x11egl --ao=null "
           "--untimed --opengl-swapinterval=0 --no-osc av://lavfi:testsrc2=size=1280x720")
    return [Case("applications", "vtk", ["/usr/bin/python3", str(inputs / "mesh.py")], 20),
            Case("applications", "qt_quick", [*qt.split(), str(inputs / "cards.qml")], 200),
            Case("applications", "mpv", mpv.split(), 200)]


def renderers(build: Path) -> tuple[Renderer, Renderer]:
    """Tessera and llvmpipe, with frames.c preloaded."""
    preload = {"LD_PRELOAD": str(build / "bench/.libs/frames.so")}
    return tessera(build).with_variables(**preload), LLVMPIPE.with_variables(**preload)
