"""This module puts counts in words, for what passes and reports say."""


def counted(number: int, noun: str, plural: str | None = None) -> str:
    """Return a number with its noun, such as "1 gate" or "1,200 gates"."""
    return f"1 {noun}" if number == 1 else f"{number:,} {plural or noun + 's'}"
