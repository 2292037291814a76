# packaging/build adds _driver.py, which is the driver of python: candidates.
from typing import Any, BinaryIO, Callable


def answer(
    evaluate: Callable[[dict[str, Any]], object], requests: BinaryIO, receive: Callable[[], BinaryIO],
    write: Callable[[str], None], numpy: Any, names: Callable[[bool], list[str]],
) -> bool: ...
