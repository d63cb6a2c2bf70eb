"""A check's formula with its numbers in place."""

import re

from anchorfem.result import Check


def substituted(check: Check) -> str:
    if not check.values:
        return check.formula
    symbols = "|".join(map(re.escape, sorted(check.values, key=len, reverse=True)))

    def number(found: re.Match[str]) -> str:
        value = check.values[found.group()]
        return f"{value:.0f}" if abs(value) >= 1e4 else f"{value:.4g}" if abs(value) >= 1e-6 else "0"

    return re.sub(rf"(?<![\w′])(?:{symbols})(?![^\W²]|′)", number, check.formula).replace("·", " × ")
