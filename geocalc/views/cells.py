"""How the cells of a table are rounded, for every view."""

from geocalc.core.numbers import show, show_utilisation
from geocalc.core.record import Cell, Column, Table
from geocalc.core.text import Text


def cell_text(cell: Cell, lang: str, column: Column | None = None) -> Text:
    """A cell as text."""
    if cell is None:
        return "–"
    if isinstance(cell, int):
        return str(cell)
    if isinstance(cell, float):
        if column and column.utilisation:
            return show_utilisation(cell, lang)
        return show(cell if abs(cell) > 1e-11 else 0.0, lang)
    return cell


def input_text(cell: Cell, lang: str) -> Text:
    """An input with all the digits that were typed. One with no end, such as 2/3, gets six."""
    if not isinstance(cell, float):
        return cell_text(cell, lang)
    return show(cell, lang, 10 if float(f"{cell:.10g}") == cell else 6)


def table_texts(table: Table, lang: str, inputs: bool = False) -> list[list[Text]]:
    """The body of a table as text."""
    return [
        [
            input_text(c, lang) if inputs else cell_text(c, lang, column)
            for c, column in zip(row, table.columns, strict=True)
        ]
        for row in table.rows
    ]


def numeric_columns(table: Table) -> list[bool]:
    """Which columns hold numbers, and so are set flush right."""
    return [any(isinstance(row[index], float) for row in table.rows) for index in range(len(table.columns))]
