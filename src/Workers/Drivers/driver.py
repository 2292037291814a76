"""Answers SimOracle's requests. WireProtocol.cs defines the messages.

Run as a program, it evaluates one expression for each request on standard input. The Python package imports it.
"""
import array
import ast
import builtins
import importlib
import inspect
import os
import struct
import sys
import types
import warnings


def describe(error: BaseException) -> str:
    return type(error).__name__ + ": " + str(error)


def import_free_names(tree: ast.AST, scope: dict) -> None:
    """Imports the modules that the expression names, so that it needs no setup."""
    nodes = list(ast.walk(tree))
    bound = {n.arg for n in nodes if isinstance(n, ast.arg)}
    bound |= {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    bound |= {"x", "draw", *os.environ["SIMORACLE_NAMES"].split()}
    free = {n.id for n in nodes if isinstance(n, ast.Name)} - bound - set(scope) - set(dir(builtins))
    for name in sorted(free):
        scope[name] = importlib.import_module("numpy" if name == "np" else name)
    for node in reversed(nodes):
        path = []
        while isinstance(node, ast.Attribute):
            path.insert(0, node.attr)
            node = node.value
        if path and isinstance(node, ast.Name) and node.id in free:
            owner = scope[node.id]
            for name in path:
                if hasattr(owner, "__path__") and not hasattr(owner, name):
                    importlib.import_module(owner.__name__ + "." + name)
                owner = getattr(owner, name)


def flatten(value: object) -> list:
    if not hasattr(value, "tolist") and hasattr(value, "__array__"):
        value = value.__array__()
    if hasattr(value, "tolist"):
        value = value.tolist()
    if value is None or type(value).__name__ == "NAType":
        return [float("nan")]
    if isinstance(value, (list, tuple)):
        return [number for item in value for number in flatten(item)]
    if isinstance(value, (str, bytes, bool)):
        raise TypeError
    return [float(value)]


def call(function, given: dict) -> object:
    """Calls a function on the data, with each number for which it has a parameter of that name."""
    try:
        parameters = list(inspect.signature(function).parameters)[1:]
    except (TypeError, ValueError):
        parameters = []
    named = {name: given[name] for name in list(given)[1:] if name in parameters}
    return function(given["x"] if "x" in given else given["draw"], **named)


def answer(evaluate, requests, receive, write, numpy, names) -> bool:
    """Answers one request, and says whether there was one. `receive` gives the stream with the values of a draw."""
    def say(keyword: str, text: str = "") -> None:
        write("\n" + keyword + " " + " ".join(text.splitlines()) + "\n")

    def draw(k: int) -> object:
        say("@draw", repr(float(k)))
        stream = receive()
        count = int(struct.unpack("d", stream.read(8))[0])
        if count < 0:
            raise EOFError("the source gives no more values")
        drawn = stream.read(8 * count)
        return numpy.frombuffer(bytearray(drawn)) if numpy else array.array("d", drawn).tolist()

    header = requests.read(40)
    if len(header) < 40:
        return False
    last, length, columns, first, integers = struct.unpack("5d", header)
    length, columns = int(length), int(columns)
    sent = requests.read(8 * length * columns)
    if numpy:
        copy = bytearray(sent)
        x = numpy.frombuffer(copy).astype(int) if integers else numpy.frombuffer(copy)
        x = x if columns == 1 else x.reshape(columns, length).T
    else:
        sent = array.array("d", sent).tolist()
        x = copy = list(map(int, sent) if integers else sent)
        x = x if columns == 1 else [x[i::length] for i in range(length)]
    given = {"x": x} if columns else {"draw": draw}
    given.update(zip(reversed(names(not columns)), (last, first)))
    shown, warnings.showwarning = warnings.showwarning, lambda message, *_, **__: say("@warning", describe(message))
    try:
        value = evaluate(given)
        if callable(value):
            value = call(value, given)
    except Exception as error:
        say("@error", describe(error))
        return True
    finally:
        warnings.showwarning = shown
    if copy != sent:
        say("@changed")
    try:
        say("@ok", " ".join(map(repr, flatten(value))))
    except (TypeError, ValueError, OverflowError):
        say("@wrong", "it returned " + repr(value)[:200] + ", not numbers")
    return True


def start() -> tuple:
    if "" not in sys.path:
        sys.path.insert(0, "")
    tree = ast.parse(os.environ["SIMORACLE_EXPRESSION"].strip(), "expression", "eval")
    try:
        import numpy
    except ImportError:
        numpy = None
    module = sys.modules["candidate"] = types.ModuleType("candidate")
    exec(compile(os.environ.get("SIMORACLE_SETUP", ""), "setup", "exec"), vars(module))
    import_free_names(tree, vars(module))
    return compile(tree, "expression", "eval"), vars(module), numpy


def main() -> None:
    # Streams of our own, which survive whatever the candidate does to those of sys.
    requests, replies = open(os.dup(0), "rb"), open(os.dup(1), "wb")
    sys.stdin = open(os.devnull)
    os.dup2(sys.stdin.fileno(), 0)
    sys.stdout.reconfigure(encoding="utf-8", errors="replace")

    def write(text: str) -> None:
        try:
            sys.stdout.flush()
        except (ValueError, AttributeError):
            pass
        replies.write(text.encode("utf-8", "replace"))
        replies.flush()

    def evaluate(given: dict) -> object:
        scope.update(given)
        return eval(code, scope)

    try:
        code, scope, numpy = start()
    except Exception as problem:
        write("\n@error " + " ".join(describe(problem).splitlines()) + "\n")
        sys.exit(1)
    write("\n@ready\n")
    while answer(evaluate, requests, lambda: requests, write, numpy, lambda _: os.environ["SIMORACLE_NAMES"].split()):
        pass


if __name__ == "__main__":
    main()
