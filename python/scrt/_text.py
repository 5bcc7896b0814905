"""Names and text. The native layer always writes `a` and `X`; users choose their own names."""

from __future__ import annotations

import re
from typing import Any

from ._integers import brief

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
).split()


def checked_name(name: Any) -> str:
    """The one name in a text or a list."""
    names = name.split(",") if isinstance(name, str) else name
    if not isinstance(names, list | tuple) or not all(isinstance(each, str) for each in names):
        raise ValueError(f"a variable name must be text, but is {brief(name)}")
    if len(names) != 1:
        raise NotImplementedError(
            f"only one variable is supported, but the names are {brief(name)}"
        )
    text: str = names[0].strip()
    if not (text[:1].isalpha() and text.replace("_", "").isalnum()):
        raise ValueError(
            f"variable name {brief(text)} must be alphanumeric and start with a letter"
        )
    return text


def renamed(text: str, generator: str, variable: str = "X") -> str:
    """Native text, in the user's names."""
    return text.translate({ord("a"): generator, ord("X"): variable})


def to_native(text: str, names: dict[str, str], characteristic: int) -> str:
    """The user's expression in native names, with its integers reduced."""

    def token(match: re.Match[str]) -> str:
        word = match[0]
        if word[0] == "^":
            return word
        if word.isdecimal():
            return str(int(word) % characteristic)
        if word not in names:
            raise NameError(f"name {brief(word)} is not defined in {brief(text)}")
        return names[word]

    return re.sub(r"\^[\s(+-]*\d+|\w+", token, text.replace("**", "^"))


def latex_name(name: str) -> str:
    """A variable in LaTeX, with its digits as an index."""
    stem, index = re.findall(r"^(.+?)(?:_(\w+)|(?=\d+$)|$)", name)[0]
    index = index or name[len(stem) :]
    stem = f"\\{stem}" if stem in _GREEK else stem if len(stem) == 1 else f"\\mathit{{{stem}}}"
    return f"{stem}_{{{index}}}" if index else stem


def latex_expression(text: str) -> str:
    """A printed element or polynomial in LaTeX."""
    text = re.sub(r"[^\W\d]\w*", lambda match: latex_name(match[0]), text)
    text = re.sub(r"\^(\d+)", r"^{\1}", text).replace("*", " ")
    return text.replace("(", "\\left(").replace(")", "\\right)")


def latex(value: Any) -> str:
    """The LaTeX of a value.

    >>> print(latex(GF(2**8).gen() ** 3 + 1))
    z_{8}^{3} + 1
    """
    if isinstance(value, list | tuple):
        left, right = "[]" if isinstance(value, list) else "()"
        return f"\\left{left}{', '.join(map(latex, value))}\\right{right}"
    return str(value._latex_() if hasattr(value, "_latex_") else value)


class Displayed:
    """Shows LaTeX in notebooks."""

    __slots__ = ()

    def _latex_(self) -> str:
        return latex_expression(repr(self))

    def _repr_latex_(self) -> str | None:
        return f"$\\displaystyle {self._latex_()}$"
