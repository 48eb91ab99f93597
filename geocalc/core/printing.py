"""Formulas for the reader, set through sympy.

The text of a formula becomes an unevaluated sympy tree, so the author's order of terms survives and brackets follow
from the tree. It is printed once for each notation, with a slot for each name; a line is that print with symbols or
with numbers in the slots.
"""

import ast
import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple, cast

import sympy
from sympy.printing.printer import Printer

from geocalc.core.formula import expression, tree
from geocalc.core.notation import PLAIN, Notation
from geocalc.core.numbers import DIGITS, localised, rounded, show_utilisation
from geocalc.core.record import Check, Step, Term

_LOGIC, _SUM, _PRODUCT, _FRACTION, _FUNCTION, _POWER, _ATOM = range(7)
_RELATIONS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!="}
_SIGNS = {"<": "<", "<=": "≤", ">": ">", ">=": "≥", "==": "=", "!=": "≠"}
_WORDS = {"and": {"en": "and", "de": "und"}, "or": {"en": "or", "de": "oder"}}
_TRIGONOMETRY = ("sin", "cos", "tan")
_FENCES = {"abs": "||", "ceil": "⌈⌉", "floor": "⌊⌋"}
_NAMES = {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "log10": "lg"}
_LONG = 64
"""Characters beyond which a fraction, root or power is set in a form that can break."""

_SLOT, _NUMBER_WIDTH = "\0", 6
_Minus, _Over, _Literal = (sympy.Function(name) for name in ("minus", "over", "literal"))


def to_sympy(node: ast.expr) -> Any:
    """An unevaluated tree. Minus and division stay as they were written, which `Mul` and `Pow` would not keep."""
    match node:
        case ast.Constant(value=value):
            return _Literal(sympy.Symbol(rounded(float(str(value)), 12)))
        case ast.Name(id=name):
            return sympy.pi if name == "pi" else sympy.Symbol(name)
        case ast.UnaryOp(operand=operand):
            return _Minus(to_sympy(operand))
        case ast.BinOp(left=left, op=op, right=right):
            first, second = to_sympy(left), to_sympy(right)
            if isinstance(op, (ast.Sub, ast.Div)):
                return (_Minus if isinstance(op, ast.Sub) else _Over)(first, second)
            kind = {ast.Add: sympy.Add, ast.Mult: sympy.Mul, ast.Pow: sympy.Pow}[type(op)]
            return kind(first, second, evaluate=False)
        case ast.Call(func=ast.Name(id=name), args=args):
            return sympy.Function(name)(*map(to_sympy, args))
        case ast.Compare(left=left, ops=[op], comparators=[right]):
            return sympy.Function(_RELATIONS[type(op)])(to_sympy(left), to_sympy(right))
        case ast.BoolOp(op=op, values=values):
            return sympy.Function("and" if isinstance(op, ast.And) else "or")(*map(to_sympy, values))
    raise AssertionError(ast.dump(node))


class _Set(NamedTuple):
    """A printed subtree: how tightly it binds, about how wide it is, and whether it starts with a minus."""

    text: str
    rank: int
    width: int
    signed: bool = False
    tall: bool = False


class _FormulaPrinter(Printer):
    """Prints a tree with slots. A name in `negative` or `compound` holds a number that may need brackets."""

    printmethod = "_geocalc"

    def __init__(self, notation: Notation, lang: str, negative: frozenset[str], compound: frozenset[str]) -> None:
        super().__init__({})
        self.notation, self.lang, self.negative, self.compound = notation, lang, negative, compound

    def set(self, node: Any) -> _Set:
        return cast(_Set, self._print(node))

    def bracketed(self, inner: _Set, fence: str = "()") -> _Set:
        long = inner.width > _LONG // 2 and inner.rank != _FRACTION  # a fraction cannot break
        text = self.notation.fenced(inner.text, fence, inner.tall, long)
        return _Set(text, _ATOM, inner.width + 2, tall=inner.tall)

    def operand(self, node: Any, rank: int, first: bool = False) -> _Set:
        inner = self.set(node)
        return self.bracketed(inner) if inner.rank < rank or (inner.signed and not first) else inner

    def joined(self, sign: str, parts: list[_Set], rank: int) -> _Set:
        text = self.notation.operator(sign).join(part.text for part in parts)
        width = sum(part.width + 2 for part in parts) - 2
        return _Set(text, rank, width, parts[0].signed, any(part.tall for part in parts))

    def _print_Symbol(self, node: Any) -> _Set:
        rank = _PRODUCT if node.name in self.compound else _ATOM
        return _Set(f"{_SLOT}{node.name}{_SLOT}", rank, _NUMBER_WIDTH, node.name in self.negative)

    def _print_Pi(self, node: Any) -> _Set:
        return _Set(self.notation.symbol("pi"), _ATOM, 1)

    def _print_Add(self, node: Any) -> _Set:
        left, right = node.args
        return self.joined("+", [self.operand(left, _SUM, True), self.operand(right, _PRODUCT)], _SUM)

    def _print_Mul(self, node: Any) -> _Set:
        left, right = node.args
        return self.joined("·", [self.operand(left, _PRODUCT, True), self.operand(right, _PRODUCT)], _PRODUCT)

    def _print_Pow(self, node: Any) -> _Set:
        base, exponent = node.args[0], self.set(node.args[1])
        name = type(base).__name__
        if name in _TRIGONOMETRY and exponent.text == self.notation.number("2"):
            return self.call(self.notation.power(self.notation.function(name), exponent.text), base.args)
        return self.raised(self.operand(base, _ATOM), exponent)

    def raised(self, base: _Set, exponent: _Set) -> _Set:
        width = base.width + exponent.width * 3 // 4
        return _Set(self.notation.power(base.text, exponent.text), _POWER, width, tall=base.tall)

    def call(self, head: str, args: Any) -> _Set:
        parts = [self.set(arg) for arg in args]
        inner = self.bracketed(self.joined(";", parts, _SUM) if len(parts) > 1 else parts[0])
        return _Set(self.notation.applied(head, inner.text), _FUNCTION, inner.width + 3, tall=inner.tall)

    def _print_Function(self, node: Any) -> _Set:
        name, args = type(node).__name__, node.args
        if name == "literal":
            text = localised(args[0].name, self.lang)
            return _Set(self.notation.number(text), _PRODUCT if "·" in text else _ATOM, len(text))
        if name == "minus" and len(args) == 2:
            return self.joined("−", [self.operand(args[0], _SUM, True), self.operand(args[1], _PRODUCT)], _SUM)
        if name == "over":
            return self.fraction(*args)
        if name in _SIGNS:
            return self.joined(_SIGNS[name], [self.set(arg) for arg in args], _SUM)
        if name in _WORDS:
            parts = [self.operand(arg, _LOGIC if type(arg).__name__ == name else _SUM, True) for arg in args]
            return self.joined(_WORDS[name][self.lang], parts, _LOGIC)
        if name in ("minus", "deg", "sqrt", "exp", *_FENCES):
            return self.decorated(name, args[0])
        return self.call(self.notation.function(_NAMES.get(name, name)), args)

    def decorated(self, name: str, node: Any) -> _Set:
        if name == "minus":
            inner = self.operand(node, _PRODUCT)
            return inner._replace(text=self.notation.negated(inner.text), rank=_PRODUCT, signed=True)
        if name == "deg":
            inner = self.operand(node, _ATOM)
            return inner._replace(text=self.notation.degrees(inner.text))
        inner = self.set(node)
        if name in _FENCES:
            return self.bracketed(inner, _FENCES[name])
        if name == "exp":
            if inner.width > _LONG // 2 or inner.tall:
                return self.call(self.notation.function("exp"), [node])
            return self.raised(_Set(self.notation.function("e"), _ATOM, 1), inner)
        if inner.width > _LONG:
            return self.raised(self.bracketed(inner), _Set(self.notation.number(localised("0.5", self.lang)), _ATOM, 3))
        return _Set(self.notation.root(inner.text), _POWER, inner.width + 2, tall=inner.tall)

    def fraction(self, top: Any, bottom: Any) -> _Set:
        upper, lower = self.set(top), self.set(bottom)
        if self.notation.stacks and max(upper.width, lower.width) <= _LONG:
            width = max(upper.width, lower.width)
            return _Set(self.notation.fraction(upper.text, lower.text), _FRACTION, width, tall=True)
        return self.joined("/", [self.operand(top, _PRODUCT, True), self.operand(bottom, _FUNCTION)], _PRODUCT)


@lru_cache(maxsize=20_000)
def _tree(source: str) -> Any:
    return to_sympy(tree(source))


@lru_cache(maxsize=50_000)
def _template(
    source: str, notation: Notation, lang: str, negative: frozenset[str], compound: frozenset[str]
) -> tuple[str, ...]:
    return tuple(_FormulaPrinter(notation, lang, negative, compound).set(_tree(source)).text.split(_SLOT))


def _filled(template: tuple[str, ...], slot: Callable[[str], str]) -> str:
    parts = list(template)
    parts[1::2] = map(slot, template[1::2])
    return "".join(parts)


@lru_cache(maxsize=50_000)
def symbols(source: str, notation: Notation = PLAIN, lang: str = "en") -> str:
    """Arithmetic or a condition, in symbols."""
    return _filled(_template(source, notation, lang, frozenset(), frozenset()), notation.symbol)


def numbers(term: Term, notation: Notation = PLAIN, lang: str = "en", decides: bool = False) -> str:
    """The same with its numbers put in, to as many digits as it takes to get the result again by hand.

    The digits of a ratio that `decides` a check also show on which side of 1 it lies.
    """
    names = expression(term.source).names
    printed = dict(zip(names, _operands(term, decides), strict=True))
    angles = {name for name, unit in zip(names, term.units, strict=True) if unit == "°"}
    negative = frozenset(name for name, text in printed.items() if text[0] == "-")
    compound = frozenset(name for name, text in printed.items() if "e" in text)

    def slot(name: str) -> str:
        number = notation.number(localised(printed[name], lang))
        return notation.degrees(number) if name in angles else number

    return _filled(_template(term.source, notation, lang, negative, compound), slot)


def _operands(term: Term, decides: bool) -> list[str]:
    function = expression(term.source).function
    exact = function(*term.values)
    for digits in range(DIGITS, 17):
        printed = [rounded(value, digits) for value in term.values]
        try:
            again = function(*map(float, printed))
        except (ArithmeticError, ValueError):
            continue
        same_side = not decides or (again > 1) == (exact > 1)
        if same_side and math.isclose(again, exact, rel_tol=1e-3, abs_tol=1e-9):
            break
    return printed


def result(value: float, unit: str, notation: Notation = PLAIN, lang: str = "en") -> str:
    """A value with its unit."""
    number = notation.number(localised(rounded(value if abs(value) > 1e-11 else 0.0), lang))
    return notation.degrees(number) if unit == "°" else notation.with_unit(number, unit) if unit else number


def step_parts(step: Step, notation: Notation = PLAIN, lang: str = "en") -> list[str]:
    """Symbol, formula, numbers and result: what stands between the equals signs. None is said twice."""
    parts = [notation.symbol(step.name)]
    if step.term and (step.term.values or not step.term.source.lstrip("-").replace(".", "").isdigit()):
        parts.append(symbols(step.term.source, notation, lang))
        if step.term.values and not step.term.source.isidentifier():
            parts.append(numbers(step.term, notation, lang))
    return [*parts, result(step.value, step.unit, notation, lang)]


def condition(term: Term, notation: Notation = PLAIN, lang: str = "en") -> str:
    """Why a branch applied, in symbols and in numbers."""
    return symbols(term.source, notation, lang) + notation.operator("→") + numbers(term, notation, lang)


def check_parts(check: Check, notation: Notation = PLAIN, lang: str = "en") -> list[str]:
    """A check's ratio in symbols, in numbers, and beside its limit. Empty where it has no ratio."""
    if check.term is None or check.utilisation is None:
        return []
    sign = notation.operator("≤" if check.passed else ">")
    verdict = notation.number(show_utilisation(check.utilisation, lang)) + sign + notation.number("1")
    return [symbols(check.term.source, notation, lang), numbers(check.term, notation, lang, True), verdict]
