"""Answers that are formulas, for the book's exercises."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import sympy as sp
from sympy.parsing.sympy_parser import convert_xor, parse_expr, standard_transformations

from mdsedu.course.answers import Answer, WrongFormError

TRIALS = 6


class Formula(Answer):
    """A sympy expression, or a list or matrix of them, right in any equivalent form.

    Symbols are matched by name, and two formulas are the same if they agree at several random
    points. ``ranges`` gives the interval for a symbol that cannot be any number from 1 to 2; a
    symbol declared as an integer takes whole values.
    """

    def __init__(
        self,
        value: Any,
        slips: Mapping[str, Any] | None = None,
        *,
        ranges: Mapping[str, tuple[float, float]] | None = None,
    ) -> None:
        self.symbols = {symbol.name: symbol for symbol in _entries(value, {}).free_symbols}
        super().__init__(value, slips, ranges=dict(ranges or {}))

    def read(self, answer: Any) -> Any:
        try:
            return _entries(answer, self.symbols)
        except Exception:  # whatever the text was, it was no formula
            return "<no formula>"

    def miss(self, given: Any, target: Any) -> float:
        if isinstance(given, str):
            raise WrongFormError('It should be a sympy expression, or text such as "a**2 / 6".')
        if len(given) != len(target):
            raise WrongFormError(f"It should have {len(target)} entries, not {len(given)}.")
        symbols = {s.name: s for s in target.free_symbols} | self.symbols
        if strangers := sorted({s.name for s in given.free_symbols} - set(symbols)):
            raise WrongFormError(f"It should not contain {', '.join(strangers)}.")
        rng, worst = np.random.default_rng(0), 0.0
        for _ in range(TRIALS):
            point = {name: self._draw(symbols[name], rng) for name in sorted(symbols)}
            try:
                ours, theirs = (_evaluated(formula, point) for formula in (target, given))
            except (TypeError, ValueError):
                return np.inf
            # Decimals in an answer, as in 0.333 * a, are allowed their rounding.
            allowed = (2e-3 if given.has(sp.Float) else 1e-9) * (np.abs(ours).max() or 1)
            worst = max(worst, np.nan_to_num(np.abs(theirs - ours).max() / allowed, nan=np.inf))
        return worst

    def _draw(self, symbol: sp.Symbol, rng: np.random.Generator) -> sp.Number:
        low, high = self.options["ranges"].get(
            symbol.name, (4, 30) if symbol.is_integer else (1, 2)
        )
        value = rng.uniform(low, high)
        return sp.Integer(round(value)) if symbol.is_integer else sp.Float(value, 30)


def _entries(answer: Any, symbols: dict[str, sp.Symbol]) -> sp.Tuple:
    if isinstance(answer, str):
        answer = parse_expr(answer, dict(symbols), (*standard_transformations, convert_xor))
    if hasattr(answer, "tolist"):
        answer = answer.tolist()
    if isinstance(answer, list | tuple | sp.Tuple):
        return sp.Tuple(*(entry for part in answer for entry in _entries(part, symbols)))
    return sp.Tuple(sp.sympify(answer, strict=True))


def _evaluated(formula: sp.Tuple, point: dict[str, sp.Number]) -> Any:
    values = {symbol: point[symbol.name] for symbol in formula.free_symbols}
    return np.array([complex(entry.subs(values).doit()) for entry in formula])
