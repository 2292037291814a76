"""Tests an estimator of Monte Carlo error against processes whose answers are known exactly.

    simoracle.check(my_standard_error, returns="standard-error").raise_if_failed()

Each keyword is the flag of that name, with _ for -. True gives a switch, and a list gives several values.
"""
import os
import tempfile
from pathlib import Path
from typing import Any, Mapping, Sequence, TypeVar

from . import _command
from ._command import Function, SimOracleError
from ._results import CheckResult, Failed, Finding, GateResult, Result, StudyResult

__all__ = [
    "check", "study", "truth", "generate", "gate",
    "CheckResult", "Failed", "Finding", "GateResult", "Result", "SimOracleError", "StudyResult",
]

Candidate = str | Function
Option = bool | float | str | os.PathLike[str] | Sequence[float] | Sequence[str] | None
_Kind = TypeVar("_Kind", bound=Result)


def check(candidate: Candidate, returns: str | None = None, **options: Option) -> CheckResult:
    """Gives a verdict on a function of `x`, or on a spec. A function with a parameter `level` is given that too."""
    functions: dict[str, Function] = {}
    words = ["check", _command.spec(candidate, functions), *_command.flags({"returns": returns, **options})]
    return _result(CheckResult, words, functions)


def study(
    file: str | os.PathLike[str] | None = None, *,
    estimator: Candidate | Sequence[Candidate] | Mapping[str, Candidate] = (), **options: Option,
) -> StudyResult:
    """Measures estimators against the truth: those of a study file, or those given. A mapping's keys are labels."""
    if isinstance(estimator, Mapping):
        options["label"], estimator = list(estimator), list(estimator.values())
    functions: dict[str, Function] = {}
    candidates = [estimator] if isinstance(estimator, str) or callable(estimator) else estimator
    specs = [_command.spec(candidate, functions) for candidate in candidates]
    words = ["study", *([] if file is None else [os.fspath(file)]), *_command.flags({"estimator": specs, **options})]
    return _result(StudyResult, words, functions)


def truth(scenario: str, **options: Option) -> Result:
    """A scenario's exact answers, such as `.mean` and `.tavc`. One that is not known is None."""
    return _result(Result, ["truth", scenario, *_command.flags(options)], {})


def generate(scenario: str, length: int, **options: Option) -> Any:
    """One run: a NumPy array, or a list without NumPy. It has a column for each output, if there are several."""
    with tempfile.TemporaryDirectory(prefix="simoracle-") as name:
        saved = Path(name, "run.csv")
        flags = _command.flags({"length": length, **options, "out": saved})
        _command.run(["generate", scenario, *flags], Path(name), {})
        rows = [list(map(float, line.split(","))) for line in saved.read_text().splitlines()[1:]]
    values: list[Any] = [row if len(row) > 1 else row[0] for row in rows]
    numpy = _command.numpy_if_installed()
    return numpy.array(values) if numpy else values


def gate(
    baseline: Result | str | os.PathLike[str], current: Result | str | os.PathLike[str], **options: Option,
) -> GateResult:
    """Compares a check or a study with the one that was accepted. Each is a result, or the path of a saved one."""
    with tempfile.TemporaryDirectory(prefix="simoracle-") as name:
        paths = []
        for role, result in [("baseline", baseline), ("current", current)]:
            paths.append(os.path.join(name, f"{role}.json") if isinstance(result, Result) else os.fspath(result))
            if isinstance(result, Result):
                result.save(paths[-1])
        return _result(GateResult, ["gate", *paths, *_command.flags(options)], {})


def _result(kind: type[_Kind], words: list[str], functions: Mapping[str, Function]) -> _Kind:
    with tempfile.TemporaryDirectory(prefix="simoracle-") as name:
        folder = Path(name)
        saved = _command.flags({"out": [folder / f"result.{ending}" for ending in ("json", "html", "csv")]})
        return kind(_command.run(words + saved, folder, functions), folder)
