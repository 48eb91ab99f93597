"""The marks that a formula is set with. This is plain text; the views subclass it for HTML and Typst."""

from geocalc.core.symbols import plain_symbol


class Notation:
    """Each method takes parts that are already set, except for names, digits, signs and units."""

    stacks = False
    """Whether a fraction stands on two lines."""

    def symbol(self, name: str) -> str:
        return plain_symbol(name)

    def number(self, digits: str) -> str:
        return digits

    def with_unit(self, number: str, unit: str) -> str:
        return f"{number} {unit}"

    def degrees(self, number: str) -> str:
        return f"{number}°"

    def operator(self, sign: str) -> str:
        return "; " if sign == ";" else f" {sign} "

    def negated(self, inner: str) -> str:
        return f"−{inner}"

    def function(self, name: str) -> str:
        return name

    def applied(self, function: str, brackets: str) -> str:
        return function + brackets

    def fenced(self, inner: str, fence: str, tall: bool, long: bool) -> str:
        """Brackets. A `tall` content holds a fraction, and a `long` one must be able to break."""
        return f"abs({inner})" if fence == "||" else fence[0] + inner + fence[1]

    def fraction(self, top: str, bottom: str) -> str:
        return f"({top}) / ({bottom})"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}^({exponent})"

    def root(self, inner: str) -> str:
        return f"√({inner})"


PLAIN = Notation()
