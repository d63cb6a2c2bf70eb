"""The report's own words. Templates are written in English, and `japanese.toml` gives each phrase in Japanese."""

import tomllib
from functools import cache
from importlib.resources import files


@cache
def _japanese() -> dict[str, str]:
    return tomllib.loads(files("anchorfem.report").joinpath("japanese.toml").read_text(encoding="utf-8"))


def translate(phrase: str, *values: object, lang: str) -> str:
    """The phrase with `values` in its braces. A name that has no Japanese, such as a plugin's, stays as it is."""
    text = _japanese().get(phrase, phrase) if lang == "ja" else phrase
    return text.format(*values) if values else text
