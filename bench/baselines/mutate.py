"""One-token mutants of functions of an installed package, made in memory, as mutate.R makes them."""
import ast
import inspect
import textwrap
from typing import Any, Callable

OPPOSITE: dict[type, Any] = {
    ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult,
    ast.Lt: ast.Gt, ast.Gt: ast.Lt, ast.GtE: ast.Lt, ast.LtE: ast.Gt,
}


def is_mutable(node: ast.AST) -> bool:
    if isinstance(node, (ast.BinOp, ast.AugAssign)):
        return type(node.op) in OPPOSITE
    if isinstance(node, ast.Compare):
        return type(node.ops[0]) in OPPOSITE
    return isinstance(node, ast.Constant) and type(node.value) in (int, float)


def mutate(node: Any) -> None:
    if isinstance(node, ast.Constant):
        node.value += 1
    elif isinstance(node, ast.Compare):
        node.ops[0] = OPPOSITE[type(node.ops[0])]()
    else:
        node.op = OPPOSITE[type(node.op)]()


def mutants(number: int, functions: list[Callable[..., Any]]) -> dict[str, Any]:
    """The functions by name, with one token of one of them changed. Mutant 0 is the original."""
    trees = [ast.parse(textwrap.dedent(inspect.getsource(function))) for function in functions]
    places = [node for tree in trees for node in ast.walk(tree) if is_mutable(node)]
    if number > len(places):
        raise ValueError("there is no such mutant")
    if number > 0:
        mutate(places[number - 1])
    changed = {}
    for function, tree in zip(functions, trees):
        scope = dict(function.__globals__)
        exec(compile(tree, "mutant", "exec"), scope)
        changed[function.__name__] = scope[function.__name__]
    return changed


def mutant_object(number: int, original: object, methods: list[str]) -> Any:
    """An object of the same class, but for a change in one of its methods."""
    kind = type(original)
    return type("Mutant", (kind,), mutants(number, [getattr(kind, name) for name in methods]))()
