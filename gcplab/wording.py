"""Numbers with their nouns."""


def counted(number: int, noun: str, plural: str = "") -> str:
    """Return "1 color", "2 colors", "2 vertices"."""
    plural = plural or ("vertices" if noun == "vertex" else f"{noun}s")
    return f"{number:,} {noun if number == 1 else plural}"
