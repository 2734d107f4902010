"""Translates between keyword arguments and the command's options, in calls and in messages."""

import ast
import datetime
import difflib
import functools
import inspect
import os
import re
from collections.abc import Callable, Iterable, Mapping
from numbers import Real
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np
import pandas as pd

from mom import _options
from mom._errors import InputError, UnknownOptionError

Function = TypeVar("Function", bound=Callable[..., Any])
GAP_UNITS = {"d": "1D", "h": "1h", "m": "1min", "s": "1s", "ms": "1ms"}
# Quoted text is the user's, and stays as it is.
QUOTED = r""""[^"\n]*"|(?<!\w)'[^'\n]*'(?!\w)"""
OPTION = re.compile(
    rf"{QUOTED}|(?<![\w/-])--([a-z][a-z-]*)(?:[ =]({QUOTED}|(?:[\w/]|-\d)(?:[\w/.,-]*\w)?))?"
)


class Keyword(NamedTuple):
    annotation: str
    meaning: str


@functools.cache
def _declarations() -> dict[str, dict[str, Keyword]]:
    """Reads `_options`, since Python keeps no attribute's docstring."""
    groups: dict[str, dict[str, Keyword]] = {"TypedDict": {}}
    for group in ast.parse(inspect.getsource(_options)).body:
        if isinstance(group, ast.ClassDef):
            found = [pair for base in group.bases for pair in groups[ast.unparse(base)].items()]
            body: list[Any] = group.body
            groups[group.name] = dict(found) | {
                field.target.id: Keyword(ast.unparse(field.annotation), text.value.value)
                for field, text in zip(body[::2], body[1::2], strict=False)
            }
    return groups


def keywords(group: type) -> Callable[[Function], Function]:
    """Makes a function's `**options` the keywords of a group: checked, and listed by `help`."""
    declared = _declarations()[group.__name__]

    def decorate(function: Function) -> Function:
        signature = inspect.signature(function)
        own = list(signature.parameters.values())[:-1]
        known = [*declared, *(parameter.name for parameter in own)]

        @functools.wraps(function)
        def checked(*values: Any, **given: Any) -> Any:
            for name in given:
                if _keyword(name) not in known:
                    raise UnknownOptionError(_unknown(function.__name__, name, known))
            return function(*values, **{_keyword(name): given[name] for name in given})

        kind = inspect.Parameter.KEYWORD_ONLY
        own += [
            inspect.Parameter(name, kind, default=None, annotation=keyword.annotation)
            for name, keyword in declared.items()
        ]
        cast(Any, checked).__signature__ = signature.replace(parameters=own)
        lines = [f"    {name}: {keyword.meaning}" for name, keyword in declared.items()]
        checked.__doc__ = "\n".join([inspect.getdoc(function) or "", "", "Keyword Args:", *lines])
        return cast(Function, checked)

    return decorate


def _keyword(option: str) -> str:
    name = option.rstrip("_").replace("-", "_")
    return "from_" if name == "from" else name


def _unknown(function: str, name: str, known: list[str]) -> str:
    near = difflib.get_close_matches(name, known, n=1)
    hint = f"did you mean {near[0]!r}?" if near else f"see help(mom.{function})"
    return f"{function}() has no option {name!r}; {hint}"


def arguments(options: Mapping[str, Any]) -> list[str]:
    """Spells keyword arguments as long options."""
    words = []
    for name, value in options.items():
        option = "--" + name.rstrip("_").replace("_", "-")
        if isinstance(value, bool | np.bool_):
            words += [option] if value else []
        elif value is not None:
            texts = _texts(value)
            if name == "start_p":
                texts = [";".join(texts)]
            elif name == "scale_terms":
                texts = texts or ["none"]
            words += [f"{option}={text}" for text in texts]
    return words


def _texts(value: Any) -> list[str]:
    if isinstance(value, range):
        if not value or value.step != 1:
            raise InputError(f"{value} must hold at least one number, and go up in steps of 1")
        return [f"{value[0]}..{value[-1]}"]
    if isinstance(value, Mapping):
        return [f"{key}={item}" for key, item in value.items()]
    if isinstance(value, os.PathLike):
        return [os.fsdecode(value)]
    if isinstance(value, datetime.timedelta | np.timedelta64):
        return [_gap(pd.Timedelta(value))]
    if hasattr(value, "__array__"):
        value = np.asarray(value)[()]
    if isinstance(value, Iterable) and not isinstance(value, str):
        items = list(value)
        if items and all(isinstance(item, Real) for item in items):
            return [",".join(map(str, items))]
        return [text for item in items for text in _texts(item)]
    return [str(value)]


def _gap(length: pd.Timedelta) -> str:
    for name, unit in GAP_UNITS.items():
        count, rest = divmod(length, pd.Timedelta(unit))
        if not rest:
            return f"{count}{name}"
    raise InputError(f"`max_gap` must be a whole number of milliseconds, not {length}")


def in_python_words(message: str) -> str:
    """Spells the options in a message of the command as keyword arguments."""
    message = re.sub(r"\bmom (fit|apply|evaluate|simulate) --help", r"help(mom.\1)", message)
    message = re.sub(r"'(--[a-z-]+)'", r"\1", message)
    return OPTION.sub(_as_keyword, message)


def _as_keyword(found: re.Match[str]) -> str:
    declared = {name: key for group in _declarations().values() for name, key in group.items()}
    name, word = _keyword(found[1] or ""), found[2] or ""
    if name not in {*declared, "model", "length"}:
        return found[0]
    rest = found[0][2 + len(found[1]) :]
    annotation = declared[name].annotation if name in declared else ""
    if annotation == "bool | None":
        return f"{name}=True{rest}"
    if re.fullmatch(rf"{QUOTED}|[A-Z]+|-?\d+(\.\d+)?", word):
        return f"{name}={word}"
    if re.search(r"[\d/]", word) or word in _choices(name, annotation):
        return f'{name}="{word}"'
    return f"`{name}`{rest}"


def _choices(name: str, annotation: str) -> set[str]:
    """The words that an option takes, which tell a value in a message from the next word."""
    aliases = [repr(getattr(_options, word, "")) for word in re.findall(r"\w+", annotation)]
    words = {*re.findall(r"'([a-z-]+)'", " ".join([annotation, *aliases])), "none"}
    special = {"date_format": {"steps", "excel"}, "delimiter": {"comma", "tab", "semicolon"}}
    return words | special.get(name, set())
