"""Messages that the report prints in either language."""

from typing import Self


class Message(str):
    """English text that carries its Japanese. It is an ordinary string everywhere but in a Japanese report."""

    ja: str

    def __new__(cls, en: str, ja: str = "") -> Self:
        message = super().__new__(cls, en)
        message.ja = ja or en
        return message


def in_language(text: str, lang: str) -> str:
    """The text in "en" or "ja". Text with no Japanese, such as another package's, stays as it is."""
    return text.ja if lang == "ja" and isinstance(text, Message) else str(text)
