"""A formula is written once, as text. This module checks that text and turns it into a function.

Only arithmetic is allowed. Angles are in degrees. `printing` sets the same text through sympy.
"""

import ast
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from geocalc.core.errors import FormulaError


def _tan(angle: float) -> float:
    if angle % 180 == 90:
        raise ZeroDivisionError
    return 0.0 if angle % 180 == 0 else math.tan(math.radians(angle))


FUNCTIONS: dict[str, Callable[..., float]] = {
    "sin": lambda angle: 0.0 if angle % 180 == 0 else math.sin(math.radians(angle)),
    "cos": lambda angle: 0.0 if angle % 180 == 90 else math.cos(math.radians(angle)),
    "tan": _tan,
    "asin": lambda ratio: math.degrees(math.asin(ratio)),
    "acos": lambda ratio: math.degrees(math.acos(ratio)),
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
    "tanh": math.tanh,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "abs": abs,
    "min": min,
    "max": max,
    "ceil": math.ceil,
    "floor": math.floor,
    "deg": float,
}
_GLOBALS: dict[str, Any] = {"__builtins__": {}, "pi": math.pi, "_power": math.pow, **FUNCTIONS}
_ARITHMETIC = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow)
_OPPOSITES: dict[type[ast.cmpop], type[ast.cmpop]] = {
    ast.Lt: ast.GtE,
    ast.LtE: ast.Gt,
    ast.Gt: ast.LtE,
    ast.GtE: ast.Lt,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
}


@dataclass(frozen=True, slots=True)
class Expression:
    """Arithmetic, or a condition. `function` takes the values of `names` in order."""

    source: str
    names: tuple[str, ...]
    function: Callable[..., float]


@dataclass(frozen=True, slots=True)
class Formula:
    """`name = a if condition else b`. Each branch has the whole condition under which it applies."""

    name: str
    branches: tuple[tuple[Expression | None, Expression], ...]


@lru_cache(maxsize=20_000)
def formula(text: str) -> Formula:
    """Parse `name = arithmetic`, once."""
    name, equals, source = (part.strip() for part in text.partition("="))
    if not equals or not (name.isascii() and name.isidentifier()) or name in _GLOBALS:
        raise FormulaError(f"{text!r} must start with a name of its own and '=', as in 'A = a * b'")
    node = _parse(source)
    branches: list[tuple[Expression | None, Expression]] = []
    earlier: list[str] = []
    while isinstance(node, ast.IfExp):
        _check_condition(node.test, source)
        branches.append((expression(" and ".join([*earlier, f"({ast.unparse(node.test)})"])), _arithmetic(node.body)))
        earlier.append(f"({ast.unparse(_opposite(node.test))})")
        node = node.orelse
    branches.append((expression(" and ".join(earlier)) if earlier else None, _arithmetic(node)))
    return Formula(name, tuple(branches))


@lru_cache(maxsize=20_000)
def expression(source: str) -> Expression:
    """Compile arithmetic or a condition, once."""
    node = tree(source)
    found = sorted((n for n in ast.walk(node) if isinstance(n, ast.Name)), key=lambda n: n.col_offset)
    names = tuple(dict.fromkeys(n.id for n in found if n.id not in _GLOBALS))
    code = f"lambda {', '.join(names)}: {ast.unparse(_RealPowers().visit(node))}"
    return Expression(source, names, eval(code, _GLOBALS))  # `tree` let nothing through but arithmetic


def tree(source: str) -> ast.expr:
    """The checked syntax tree of arithmetic or of a condition."""
    node = _parse(source)
    (_check_condition if isinstance(node, (ast.Compare, ast.BoolOp)) else _check_arithmetic)(node, source)
    return node


def _arithmetic(node: ast.expr) -> Expression:
    source = ast.unparse(node)
    _check_arithmetic(node, source)
    return expression(source)


def _parse(source: str) -> ast.expr:
    try:
        return ast.parse(" ".join(source.replace("^", "**").split()), mode="eval").body
    except SyntaxError as error:
        raise FormulaError(f"{source!r} is not a formula: {error.msg}") from None


def _check_condition(node: ast.expr, source: str) -> None:
    match node:
        case ast.BoolOp(values=parts):
            for part in parts:
                _check_condition(part, source)
        case ast.Compare(left=left, ops=[op], comparators=[right]) if type(op) in _OPPOSITES:
            _check_arithmetic(left, source)
            _check_arithmetic(right, source)
        case _:
            raise FormulaError(f"{source!r}: a condition compares two values; join several with 'and' or 'or'")


def _check_arithmetic(node: ast.expr, source: str) -> None:
    parts: list[ast.expr]
    match node:
        case ast.Constant(value=int() | float() as value) if not isinstance(value, bool):
            parts = []
        case ast.Name(id=name) if name.isascii() and not name.startswith("_") and name not in FUNCTIONS:
            parts = []
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            parts = [operand]
        case ast.BinOp(left=left, op=op, right=right) if isinstance(op, _ARITHMETIC):
            parts = [left, right]
        case ast.Call(func=ast.Name(id=name), args=args, keywords=[]) if name in FUNCTIONS and (
            len(args) > 1 if name in ("min", "max") else len(args) == 1
        ):
            parts = list(args)
        case _:
            allowed = f"numbers, names, + - * / ** and {', '.join(FUNCTIONS)}"
            raise FormulaError(f"{source!r}: {ast.unparse(node)!r} is not allowed. A formula may use {allowed}")
    for part in parts:
        _check_arithmetic(part, source)


def _opposite(node: ast.expr) -> ast.expr:
    if isinstance(node, ast.BoolOp):
        return ast.BoolOp(ast.Or() if isinstance(node.op, ast.And) else ast.And(), [_opposite(v) for v in node.values])
    assert isinstance(node, ast.Compare)
    return ast.Compare(node.left, [_OPPOSITES[type(node.ops[0])]()], node.comparators)


class _RealPowers(ast.NodeTransformer):
    """Python's `**` makes a complex number of a negative base, where `math.pow` raises."""

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        return ast.Call(ast.Name("_power"), [node.left, node.right], []) if isinstance(node.op, ast.Pow) else node
