"""Reads a record as a checking engineer would, sharing no arithmetic with the product."""

import ast
import math
import re
from dataclasses import fields, is_dataclass
from functools import cache

import pint

from geocalc.core import printing
from geocalc.core.formula import expression
from geocalc.core.record import Check, Record, Step

UNITS = pint.UnitRegistry()
CALCULATOR = {
    **{
        name: lambda x, f=f: f(math.radians(x)) for name, f in (("sin", math.sin), ("cos", math.cos), ("tan", math.tan))
    },
    **{f"arc{name}": lambda x, name=name: math.degrees(getattr(math, f"a{name}")(x)) for name in ("sin", "cos", "tan")},
    **{"exp": math.exp, "ln": math.log, "lg": math.log10, "sqrt": math.sqrt, "tanh": math.tanh, "e": math.e},
    **{"pi": math.pi, "ceil": math.ceil, "floor": math.floor},
}
CALCULATOR |= {f"{name}2": lambda x, name=name: CALCULATOR[name](x) ** 2 for name in ("sin", "cos", "tan")}
KEYS = {
    **dict(zip("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789", strict=True)),
    **{"·": "*", "−": "-", "^": "**", "°": "", ";": ",", "√": "sqrt", "π": "pi", "≤": "<=", "≥": ">=", "≠": "!="},
    **{"⌈": "ceil(", "⌉": ")", "⌊": "floor(", "⌋": ")", "=": "=="},
}


def calculate(line):
    """Type a printed line of numbers into a pocket calculator."""
    line = re.sub(r"(sin|cos|tan)\^\(2\)", r"\g<1>2", line)
    line = re.sub(r"·10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", r"e\1", line)
    return eval(line.translate(str.maketrans(KEYS)), dict(CALCULATOR))


def check_line(item):
    """The printed numbers give the printed result, to 0.2 %, and the printed condition holds."""
    if isinstance(item, Check):
        again = calculate(printing.check_parts(item)[1])
        assert math.isclose(again, item.utilisation, rel_tol=2e-3, abs_tol=1e-9), printing.check_parts(item)
        assert (again <= 1) == item.passed or abs(item.utilisation - 1) < 1e-12, printing.check_parts(item)
        return
    line = printing.numbers(item.term)
    shown = calculate(printing.result(item.value, ""))
    assert math.isclose(calculate(line), shown, rel_tol=2e-3, abs_tol=2e-9), f"{item.name} = {line} = {shown}"
    if item.condition:
        assert calculate(printing.numbers(item.condition)), f"{item.name}: {printing.numbers(item.condition)}"


@cache
def dimension(unit):
    spelt = re.sub(r"([kM]?N)m", r"\1*m", unit.replace("°", "").replace("%", "").replace("‰", ""))
    return UNITS.parse_units(spelt).dimensionality


def _dimension_of(node, units):
    """None stands for the literal zero, which fits any dimension."""
    plain = dimension("")

    def same(nodes):
        found = {d for d in (_dimension_of(part, units) for part in nodes) if d is not None}
        assert len(found) <= 1, f"{ast.unparse(node)} mixes {found}"
        return next(iter(found), None)

    match node:
        case ast.Constant(value=value):
            return plain if value else None
        case ast.Name(id=name):
            return plain if name == "pi" else dimension(units[name])
        case ast.UnaryOp(operand=operand):
            return _dimension_of(operand, units)
        case ast.BinOp(op=ast.Add() | ast.Sub()):
            return same([node.left, node.right])
        case ast.BinOp(op=ast.Pow()):
            base = _dimension_of(node.left, units)
            assert same([node.right]) in (None, plain), f"{ast.unparse(node)} has a unit in its exponent"
            return base if base in (None, plain) else base ** eval(ast.unparse(node.right), {})
        case ast.BinOp():
            left, right = (_dimension_of(side, units) for side in (node.left, node.right))
            return None if None in (left, right) else left * right if isinstance(node.op, ast.Mult) else left / right
        case ast.Call(func=ast.Name(id="min" | "max" | "abs" | "ceil" | "floor")):
            return same(node.args)
        case ast.Call(func=ast.Name(id="sqrt")):
            return None if (inner := same(node.args)) is None else inner**0.5
    assert same(node.args) in (None, plain), f"{ast.unparse(node)} has a unit in its argument"
    return plain


def check_unit(item):
    """The declared unit has the formula's dimension, and a check's ratio has none."""
    if isinstance(item, Step) and item.empirical:
        return
    units = dict(zip(expression(item.term.source).names, item.term.units, strict=True))
    found = _dimension_of(ast.parse(item.term.source, mode="eval").body, units)
    declared = item.unit if isinstance(item, Step) else ""
    assert found in (None, dimension(declared)), f"{item.term.source} is {found}, not '{declared}', with {units}"


def audit(record):
    for item in record.items:
        if isinstance(item, (Step, Check)) and item.term:
            check_line(item)
            check_unit(item)


TEXTS = {"text", "label", "title", "sheet_title", "reason", "case", "ref", "help", "x_label", "y_label", "standard"}
SAME_IN_BOTH = re.compile(
    "exponent|position|index|radius|element|block|moment|normal|maximum|minimum|diagonal|horizontal|material|deutsch|"
    "english|bishop|coulomb|rankine|kranz|bauer|aulbach|terzaghi|weißenbach|pregl|boussinesq|sichardt|dupuit|thiem|"
    "forchheimer|gussmann|ziegler|prandtl|fellenius|spundwand|grundbau|hettler|anhang|krahn|fredlund|steinbrenner",
    re.IGNORECASE,
)


def untranslated(value, name=""):
    """Each text in a record or an input that holds English words and has no German. A user's own words pass."""
    own = repr(re.findall(r"'name': '(.*?)'", repr(value.inputs))) if isinstance(value, Record) else ""
    for english in _without_german(value, name):
        words = re.findall(r"\b[A-Z]?[a-zäöüß]{4,}\b", re.sub(r"\$\w+\$", "", english))
        if any(word not in own and not SAME_IN_BOTH.fullmatch(word) for word in words):
            yield english


def _without_german(value, name=""):
    is_pair = type(value) is tuple and len(value) == 2 and all(isinstance(part, str) for part in value)
    if name in TEXTS | {"warnings", "remarks", "options"} and (is_pair or isinstance(value, str)):
        english, german = value if is_pair else (value, value)
        if german in ("", english):
            yield english
    elif is_dataclass(value):
        for field in fields(value):
            if (type(value).__name__, field.name) not in (("Record", "title"), ("Record", "inputs")):
                yield from _without_german(getattr(value, field.name), field.name)
    elif hasattr(value, "_asdict"):
        yield from _without_german(value._asdict())
    elif isinstance(value, dict):
        for key, item in value.items():
            yield from _without_german(item, name if name == "options" else key)
    elif isinstance(value, (list, tuple)):
        for item in value:
            yield from _without_german(item, "text" if name == "rows" and type(item) is tuple else name)
