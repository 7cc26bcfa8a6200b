"""Multipartitions in text, as papers, PDFs, TeX sources and CHEVIE have them."""

from __future__ import annotations

import re
import unicodedata

from .._arguments import MAX_SIZE, shown
from .._types import Label

MAX_LENGTH = 40 * MAX_SIZE  # characters; the longest label that fits, generously spaced

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_SYMBOLS = str.maketrans(
    {
        **dict.fromkeys("∅Øø⌀", "∅"),
        **dict.fromkeys("‐‑‒–—―−﹣－", "-"),
        **dict.fromkeys("∣│┃｜¦ǀ❘⏐∥‖", "|"),
        **dict.fromkeys("⟩〉〉›", ">"),
        **dict.fromkeys("$~&\u200b\u2060\ufeff", " "),
        **dict(zip("（）［］，；", "()[],;", strict=True)),
    }
)
_COMMANDS = {
    **dict.fromkeys(("emptyset", "varnothing", "O", "o"), "∅"),
    **dict.fromkeys(("mid", "vert", "lvert", "rvert", "Vert", "|"), "|"),
    **dict.fromkeys(("textendash", "textemdash"), "-"),
    **{"rangle": ">", "lbrack": "[", "rbrack": "]", "lparen": "(", "rparen": ")"},
}
_LAYOUT = re.compile(
    r"[][(),;:! ]|left|right|middle|[bB]igg?[lrm]?|q?quad|(thin|med|thick|en)space|allowbreak"
    r"|text(rm|style)?|math(rm|bin|rel)|mbox|(display|script)style|ensuremath"
)
_PART = re.compile(r"([0-9]{1,9})(?:\^(?:([0-9]{1,9})|\{([0-9]{1,9})\}))?")
_RUN_TOGETHER = re.compile(r"[0-9]\^\{[0-9]{1,9}\}|[0-9]")
_INNERMOST = re.compile(r"\(([^][()]*)\)|\[([^][()]*)\]")


def _command(match: re.Match[str]) -> str:
    if match[1] not in _COMMANDS and not _LAYOUT.fullmatch(match[1]):
        raise ValueError(f"the TeX command {match[0]} has no meaning in a label")
    return _COMMANDS.get(match[1], " ")


def _normalized(text: str) -> str:
    if len(text) > MAX_LENGTH:
        raise ValueError(f"it has more than {MAX_LENGTH} characters")
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda m: f"^{{{m[0].translate(_SUPERSCRIPTS)}}}", text)
    text = "".join(str(unicodedata.decimal(x, x)) for x in text)
    text = re.sub(r"\\([a-zA-Z]+|.)", _command, text)
    if text.count("{") != text.count("}"):
        raise ValueError("its braces do not match")
    text = " ".join(text.translate(_SYMBOLS).split())
    # Braces only group, unless they hold an exponent.
    text = re.sub(r"\^ ?\{ ?([0-9]+) ?\}|[{}]", lambda m: f"^{{{m[1]}}}" if m[1] else " ", text)
    text = re.sub(r" ?\^ ?", "^", " ".join(text.split()))
    if text.startswith("|") and text.endswith(">"):  # a ket
        text = text[1:-1].strip()
    return re.sub(r"(?<!-)-{1,3}(?![-0-9])", "∅", text)


def _parts(word: str) -> list[tuple[int, int]]:
    if match := _PART.fullmatch(word):
        return [(int(match[1]), int(match[2] or match[3] or 1))]
    if not word:
        raise ValueError("a part is missing beside a comma")
    if re.fullmatch("-[0-9]+", word):
        raise ValueError(f"the part {word} is negative")
    if "∅" in word:
        raise ValueError("the sign for an empty component stands among the parts of one")
    pieces = _RUN_TOGETHER.findall(word)
    if "".join(pieces) != word or "^" not in word:
        raise ValueError(f"{shown(word)} is not a part")
    if re.search(r"[0-9]{2}", re.sub(r"\{[0-9]+\}", "", word)):
        raise ValueError(f"{shown(word)} is ambiguous without commas between its parts")
    return [part for piece in pieces for part in _parts(piece)]


def _partition(text: str) -> list[int]:
    text = text.strip()
    if match := _INNERMOST.fullmatch(text):
        text = (match[1] or match[2] or "").strip()
    elif re.search(r"[][()]", text):
        raise ValueError("its brackets do not match, or a separator between two is missing")
    parts: list[int] = []
    if text not in ("", "∅"):
        for word in re.split(r" ?, ?| ", text.removesuffix(",").strip()):
            for part, count in _parts(word):
                if len(parts) + count > MAX_SIZE:
                    raise ValueError(f"it has more than {MAX_SIZE} parts")
                parts += [part] * count
    return parts


def _split_outside_brackets(text: str) -> list[str]:
    pieces, depth, start = [], 0, 0
    for at, x in enumerate(text):
        depth += (x in "([") - (x in ")]")
        if x == "," and not depth:
            pieces.append(text[start:at])
            start = at + 1
    return [*pieces, text[start:]]


def _components(body: str, level: int) -> list[str]:
    inner = body[1:-1].strip()
    if body[:1] + body[-1:] in ("()", "[]") and not re.search(r"[][()]", _INNERMOST.sub("", inner)):
        body = inner
    if "|" in body and ";" in body:
        raise ValueError("it separates components both by '|' and by ';'")
    if "|" in body or ";" in body:
        return re.split("[|;]", body)
    if not _INNERMOST.search(body) and "∅" not in body:
        return [body]
    pieces = _split_outside_brackets(body.removesuffix(","))
    bare = [piece for piece in pieces if re.match(" ?[0-9]", piece)]
    if len(bare) > 1 and len(pieces) != level:
        raise ValueError(
            "it is ambiguous, as its commas may separate parts or components, and it has "
            f"{len(pieces)} items for level {level}"
        )
    return pieces


def parse(text: str, level: int, name: str) -> list[list[int]]:
    """The parts of each component. The level settles only what the commas of ``(3,∅)`` separate."""
    if "." in text:
        raise ValueError(
            f"{name} {shown(text)} is ambiguous: a dot separates parts in Jacon's paper, but "
            "components in GAP; write '(3,1)' for two parts, or '(3|1)' for two components, "
            "or read CHEVIE's labels with Multipartitions(...).from_chevie"
        )
    try:
        found: list[list[int]] = []
        count = 0
        for component in _components(_normalized(text), level):
            found.append(_partition(component))
            if (count := count + len(found[-1])) > 2 * MAX_SIZE:
                raise ValueError(f"it has more than {MAX_SIZE} parts")
        return found
    except ValueError as error:
        raise ValueError(
            f"{name} {shown(text)} cannot be read: {error}; write it like '[[2,1],[1]]' or '(2^2,1|-)'"
        ) from None


def parse_chevie(text: object) -> list[list[int]]:
    """Dots separate components. Each digit is a part, unless brackets and commas say otherwise."""
    if not isinstance(text, str):
        raise TypeError(f"text must be a string such as '21.1', not {shown(text)}")
    components = text.strip().split(".")
    for word in components:
        if not re.fullmatch(r"[1-9]*|\([0-9]{1,9}(,[0-9]{1,9})*\)", word):
            raise ValueError(
                f"text {shown(text)} is not a label of CHEVIE, because of {shown(word)}; write it "
                "like '21.1', or like '(10,1).1' if a part is over 9"
            )
    return [list(map(int, w[1:-1].split(",") if "(" in w else w)) for w in components]


def write_chevie(label: Label) -> str:
    return ".".join(
        f"({','.join(map(str, p))})" if p and p[0] > 9 else "".join(map(str, p)) for p in label
    )
