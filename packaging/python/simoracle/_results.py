"""What the verbs return: views of the command's own JSON, text, HTML and CSV."""
import html
import importlib
import io
import json
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from ._command import numpy_if_installed


class Failed(AssertionError):
    """A check has failed, or a gate has found something worse."""

    def __init__(self, message: str, result: "Result | None" = None) -> None:
        super().__init__(message)
        self.result = result


class Result:
    """Each key of its JSON is an item, and an attribute too."""

    def __init__(self, text: str, folder: Path) -> None:
        self._text = text
        self._json, self._html, self._csv = (
            (folder / f"result.{ending}").read_text(encoding="utf-8") for ending in ("json", "html", "csv"))
        self.data: dict[str, Any] = json.loads(self._json)

    def __getitem__(self, key: str) -> Any:
        return self.data[key]

    def __getattr__(self, key: str) -> Any:
        if key not in self.__dict__.get("data", {}):
            raise AttributeError(key)
        return self.data[key]

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        """In a frame, so that the page's style stays out of the notebook's."""
        return f'<iframe srcdoc="{html.escape(self._html)}" style="width: 100%; height: 32em; border: 0"></iframe>'

    def save(self, path: str | os.PathLike[str]) -> None:
        """Saves it as JSON, which `gate` and the command read; or as .html, .csv or .txt."""
        forms = {".html": self._html, ".csv": self._csv, ".txt": self._text}
        Path(path).write_text(forms.get(Path(path).suffix, self._json), encoding="utf-8")

    def to_dataframe(self) -> Any:
        """A pandas DataFrame. A study has a row for each measure of each scenario, estimator, length and level."""
        return importlib.import_module("pandas").read_csv(io.StringIO(self._csv), float_precision="round_trip")


@dataclass(frozen=True)
class Finding:
    """How one check came out. `input` is a small `x` that shows it, if there is one."""

    name: str
    status: Literal["pass", "warn", "fail", "skip"]
    detail: str
    input: Any

    def __str__(self) -> str:
        shown = "" if self.input is None else f"\nx = {self.input!r}"
        return f"{self.status} {self.name}: {self.detail}{shown}"


class CheckResult(Result):
    verdict: Literal["pass", "warn", "fail"]
    matches: str | None
    long_run: dict[str, float]
    notes: list[str]

    @property
    def checks(self) -> list[Finding]:
        return [
            Finding(check["name"], check["status"], check["detail"], self._as_given(check.get("input")))
            for check in self.data["checks"]
        ]

    def raise_if_failed(self) -> None:
        """Fails a test, with each finding and its input, if the verdict is fail."""
        __tracebackhide__ = True
        if self.verdict == "fail":
            findings = [str(check) for check in self.checks if check.status in ("fail", "warn")]
            raise Failed("\n\n".join([f"{self.data['candidate']} fails its check.", *findings]), self)

    def _as_given(self, saved: list[float | None] | None) -> Any:
        if saved is None:
            return None
        values = [float("nan") if value is None else float(value) for value in saved]
        rows, numpy = len(values) // self.data["columns"], numpy_if_installed()
        x: list[Any] = [values[row] if rows == len(values) else values[row::rows] for row in range(rows)]
        return numpy.array(x) if numpy else x


class StudyResult(Result):
    rows: list[dict[str, Any]]


class GateResult(Result):
    verdict: Literal["unchanged", "changed", "better", "worse"]
    items: list[dict[str, str]]

    def raise_if_failed(self) -> None:
        """Fails a test if anything is worse."""
        __tracebackhide__ = True
        if self.verdict == "worse":
            raise Failed(repr(self), self)
