"""Evaluates one expression for each request on standard input. WireProtocol.cs defines the messages."""
import array
import ast
import builtins
import importlib
import inspect
import os
import struct
import sys
import warnings

requests, replies = sys.stdin.buffer, sys.stdout
sys.stdin = open(os.devnull)
replies.reconfigure(encoding="utf-8", errors="replace")


def say(keyword: str, text: str = "") -> None:
    replies.write("\n" + keyword + " " + " ".join(text.splitlines()) + "\n")
    replies.flush()


def describe(error: BaseException) -> str:
    return type(error).__name__ + ": " + str(error)


def import_free_names(tree: ast.AST, scope: dict) -> None:
    """Imports the modules that the expression names, so that it needs no setup."""
    nodes = list(ast.walk(tree))
    bound = {n.arg for n in nodes if isinstance(n, ast.arg)}
    bound |= {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    bound |= {"x", "level", "draw", "precision"}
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
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, (list, tuple)):
        return [number for item in value for number in flatten(item)]
    if isinstance(value, (str, bytes, bool)):
        raise TypeError
    return [float(value)]


def start() -> tuple:
    tree = ast.parse(os.environ["SIMORACLE_EXPRESSION"].strip(), "expression", "eval")
    try:
        import numpy
    except ImportError:
        if sys.argv[1] == "require":
            raise
        numpy = None
    scope = {"__name__": "candidate"}
    exec(compile(os.environ.get("SIMORACLE_SETUP", ""), "setup", "exec"), scope)
    import_free_names(tree, scope)
    return compile(tree, "expression", "eval"), scope, numpy


def call_on_source(procedure, scope: dict) -> object:
    parameters = inspect.signature(procedure).parameters
    return procedure(scope["draw"], **{name: scope[name] for name in ("precision", "level") if name in parameters})


def serve(code: object, scope: dict, numpy: object) -> None:
    def draw(k: int) -> object:
        say("@draw", repr(float(k)))
        count = int(struct.unpack("d", requests.read(8))[0])
        if count < 0:
            raise EOFError("the source gives no more values")
        drawn = requests.read(8 * count)
        return numpy.frombuffer(bytearray(drawn)) if numpy else array.array("d", drawn).tolist()

    warnings.showwarning = lambda message, *_, **__: say("@warning", describe(message))
    while len(header := requests.read(40)) == 40:
        level, length, columns, precision, integers = struct.unpack("5d", header)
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
        scope.update({"x": x} if columns else {"draw": draw, "precision": precision}, level=level)
        try:
            value = eval(code, scope)
            if callable(value):
                value = value(x) if columns else call_on_source(value, scope)
        except Exception as error:
            say("@error", describe(error))
            continue
        if copy != sent:
            say("@changed")
        try:
            say("@ok", " ".join(map(repr, flatten(value))))
        except (TypeError, ValueError, OverflowError):
            say("@wrong", "it returned " + repr(value)[:200] + ", not numbers")


try:
    prepared = start()
except Exception as problem:
    say("@error", describe(problem))
    sys.exit(1)
say("@ready")
serve(*prepared)
