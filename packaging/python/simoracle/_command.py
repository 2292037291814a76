"""Runs the simoracle command, and answers its calls to this session's functions."""
import importlib
import io
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Any, BinaryIO, Callable, Iterable, Mapping

from . import _driver

Function = Callable[..., Any]


class SimOracleError(ValueError):
    """The job could not be done. The message names the cause."""


def names_of_numbers(is_source: bool) -> list[str]:
    """What an estimator is given beside its data."""
    return ["precision", "level"] if is_source else ["level"]


def numpy_if_installed() -> Any:
    try:
        return importlib.import_module("numpy")
    except ImportError:
        return None


def path() -> str:
    return str(Path(__file__).with_name("_bin") / ("simoracle.exe" if os.name == "nt" else "simoracle"))


def main() -> None:
    """The simoracle command that pip installs."""
    if os.name != "nt":
        os.execv(path(), [path(), *sys.argv[1:]])
    sys.exit(subprocess.call([path(), *sys.argv[1:]]))


def flags(options: Mapping[str, object]) -> list[str]:
    """Each option as the flag of its name. True gives a switch, and a list gives the flag for each item."""
    words = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if value is True:
            words.append(flag)
        elif isinstance(value, Iterable) and not isinstance(value, str):
            words += [word for item in value for word in (flag, str(item))]
        elif value is not None and value is not False:
            words += [flag, str(value)]
    return words


def spec(candidate: str | Function, functions: dict[str, Function]) -> str:
    """What the command is to call a candidate. A function is added to those that it may call."""
    if isinstance(candidate, str):
        return candidate
    if not callable(candidate):
        raise SimOracleError(f"a candidate is a function or a spec, not {candidate!r:.80}.")
    name = re.sub(r"\W", "", getattr(candidate, "__name__", type(candidate).__name__)) or "f"
    while name in functions:
        name += "'"
    functions[name] = candidate
    return f"function:{name}"


def run(words: list[str], folder: Path, functions: Mapping[str, Function]) -> str:
    """Gives what the command prints. It ends with us, even if we are killed, since its input then closes."""
    data, printed, numpy = folder / "data", [], numpy_if_installed()
    failures: list[str] = []
    process = subprocess.Popen(
        [path(), *words], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        env={**os.environ, "SIMORACLE_HOST": str(data)}, encoding="utf-8", errors="replace")
    assert process.stdin and process.stdout
    replies, lines = process.stdin, process.stdout

    def write(text: str) -> None:
        replies.write(text)
        replies.flush()

    def wait_for(wanted: str) -> str | None:
        for line in lines:
            keyword, _, text = line.rstrip("\n").partition(" ")
            if keyword == wanted:
                return text
            if keyword == "@say":
                print("simoracle:", text, file=sys.stderr)
            elif keyword == "@failed":
                failures.append(text)
            else:
                printed.append(line)
        return None

    def receive() -> BinaryIO:
        wait_for("@data")
        return io.BytesIO(data.read_bytes())

    try:
        while (name := wait_for("@call")) is not None:
            function = functions[name]
            with open(data, "rb") as request:
                _driver.answer(lambda _: function, request, receive, write, numpy, names_of_numbers)
        status = process.wait()
    finally:
        end(process)
    if status not in (0, 1):
        raise SimOracleError(" ".join(failures) or f"the command ended with status {status}. {''.join(printed)}")
    return "".join(printed)


def end(process: "subprocess.Popen[str]") -> None:
    """Closing its input asks it to end its own children first."""
    try:
        process.communicate(timeout=5)
    except (subprocess.TimeoutExpired, OSError, ValueError):
        process.kill()
        process.wait()
