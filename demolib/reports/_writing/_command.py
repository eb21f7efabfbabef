"""La commande qui refait un rapport, et les options telles qu'elles se tapent dans un terminal."""

import json
import os
import re
from collections.abc import Mapping
from typing import Any

from demolib.reports._ledger import Ledger
from demolib.reports._request import OPTIONS, as_list

SHELL = "demolib rates"
_NAMES = "|".join(sorted(OPTIONS, key=len, reverse=True))
# "population" and "age" are French words too, and an option only where one is announced.
_ANNOUNCED = r"(?:(?<=option )|(?<=options )|(?<=where et )|(?<=\. )(?=\w+\s(?:=|:|cite))|^)"
_MENTION = re.compile(rf"(?<![\w-])(?P<set>{_NAMES})=(?=\S)|{_ANNOUNCED}(?P<named>{_NAMES})\b")
_TAKE_SEVERAL = ("totals", "repeated")
_PLAIN_WORD = re.compile(r"[\w@%+=:,./-]+")


def command_of(given: Mapping[str, Any], defaults: Mapping[str, Any], ledger: Ledger) -> str:
    """Écrit la commande, ou l'appel de Python si un tableau n'est pas dans un fichier."""
    chosen = {
        name: value
        for name, value in given.items()
        if value is not None and not _is_default(value, defaults.get(name))
    }
    options = chosen | {k: v for k, v in ledger.settled.items() if k not in chosen}
    if where := {**ledger.settled.get("where", {}), **chosen.get("where", {})}:
        options["where"] = where
    tables = [options[n] for n in ("data", "population_file", "names", "geojson") if n in options]
    data = options.pop("data")
    if all(isinstance(table, str | os.PathLike) for table in tables):
        flags = (flag for name, value in options.items() if (flag := _flag(name, value)))
        return " ".join([SHELL, _quoted(data), *flags])
    arguments = (f"{name}={_in_python(name, value)}" for name, value in options.items())
    return f"compare_areas({', '.join([_in_python('data', data), *arguments])})"


def _is_default(value: Any, default: Any) -> bool:
    return type(value) is type(default) and bool(value == default)


def _in_python(name: str, value: Any) -> str:
    if isinstance(value, os.PathLike):
        return repr(os.fspath(value))
    is_a_table = hasattr(value, "columns") or (
        name in ("names", "geojson") and hasattr(value, "keys")
    )
    if is_a_table:
        return name
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{k!r}: {_in_python('', v)}" for k, v in value.items()) + "}"
    plain = [one.item() if hasattr(one, "item") else one for one in as_list(value)]
    return repr(plain if hasattr(value, "__iter__") and not isinstance(value, str) else plain[0])


def _flag(name: str, value: Any) -> str:
    flag = "--" + name.replace("_", "-")
    if value is True:
        return flag
    if isinstance(value, Mapping):
        value = [f"{column}={one}" for column, values in value.items() for one in as_list(values)]
    if name in _TAKE_SEVERAL:
        return " ".join([flag, *map(_quoted, as_list(value))])
    if name in ("period", "within"):
        value = ",".join(map(str, as_list(value)))
    return " ".join(f"{flag} {_quoted(one)}" for one in as_list(value))


def _quoted(value: Any) -> str:
    """Les guillemets doubles valent sous Windows aussi ; ils laissent agir $ et `."""
    text = str(value)
    if _PLAIN_WORD.fullmatch(text):
        return text
    if re.search(r'["$`!]|\\(\\|$)', text):
        return "'" + text.replace("'", "'\\''") + "'"
    return f'"{text}"'


def as_flags(text: str) -> str:
    """Écrit les options d'un message comme elles se tapent dans un terminal."""
    parts, position = [], 0
    while found := _MENTION.search(text, position):
        parts.append(text[position : found.start()])
        position = found.end()
        if found["named"]:
            parts.append("--" + found["named"].replace("_", "-"))
        elif text.startswith("True", position):
            parts.append(_flag(found["set"], True))
            position += len("True")
        else:
            try:
                value, position = json.JSONDecoder().raw_decode(text, position)
                parts.append(_flag(found["set"], value))
            except ValueError:
                parts.append(found[0])
    return "".join([*parts, text[position:]])
