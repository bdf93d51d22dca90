"""What the commands in this directory share: a private X server, running programs, the lists."""

import argparse
import contextlib
import os
import shlex
import subprocess
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TypeVar

HERE = Path(__file__).resolve().parent
Item = TypeVar("Item")


def arguments(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--build", type=lambda path: Path(path).resolve(),
                        default=HERE.parent / "build", help="the build directory")
    return parser


@contextlib.contextmanager
def x_server(screen: str, *options: str) -> Iterator[None]:
    """Starts an Xvfb, and points $DISPLAY at it."""
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", screen, "-noreset", "-nolisten", "tcp"]
    try:
        server = subprocess.Popen([*command, *options], stdout=subprocess.PIPE,
                                  stderr=subprocess.DEVNULL, text=True)
    except OSError as error:
        sys.exit(f"cannot run Xvfb (Debian: xvfb): {error.strerror}")
    try:
        assert server.stdout
        os.environ["DISPLAY"] = ":" + server.stdout.readline().strip()
        yield
    finally:
        server.terminate()
        server.wait()


def run(command: list[str], seconds: float, **environment: str) -> tuple[bool, str]:
    """Returns whether the command succeeded, and all that it printed, with how it failed."""
    try:
        done = subprocess.run(command, env=os.environ | environment, timeout=seconds,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True, errors="replace")
    except subprocess.TimeoutExpired:
        return False, f"timed out after {seconds} s"
    except OSError as error:
        sys.exit(f"cannot run {command[0]}: {error.strerror}")
    if done.returncode:
        return False, f"{done.stdout}\nexit status {done.returncode}"
    return True, done.stdout


def rows(path: Path) -> list[list[str]]:
    """The words of each line of a list, without comments."""
    lines = (shlex.split(line, comments=True) for line in path.read_text().splitlines())
    return [words for words in lines if words]


def last_words(output: str) -> str:
    return " | ".join(line for line in output.strip().splitlines()[-4:] if line)[:240]


def reject_unknown(names: list[str], known: Iterable[str]) -> None:
    if unknown := set(names) - set(known):
        sys.exit(f"there is no group or case named {', '.join(sorted(unknown))}")


def show_status(text: str) -> None:
    """Replaces the status line of a terminal."""
    if sys.stderr.isatty():
        print(f"\r\033[K{text}", end="", file=sys.stderr, flush=True)


def report(*words: str) -> None:
    show_status("")
    print(*words, flush=True)


def with_progress(items: Sequence[Item]) -> Iterator[Item]:
    for number, item in enumerate(items, 1):
        show_status(f"[{number}/{len(items)}] {str(item)[:60]}")
        yield item
    show_status("")
