"""Lets papermill pass parameters to phylolab notebooks."""

import json
import re
from collections.abc import Mapping

from nbformat import NotebookNode
from papermill.engines import NBClientEngine
from papermill.exceptions import PapermillException
from papermill.models import Parameter
from papermill.translators import Translator, papermill_translators

__all__ = ["NBClientEngine", "TypeScriptTranslator"]

DECLARATION = re.compile(
    r"^(?:const|let|var)\s+([\w$]+)\s*(?::\s*([^=\n]+?)\s*)?=\s*(.*?);?[ \t]*(?://\s*(.*))?$",
    re.MULTILINE,
)


class TypeScriptTranslator(Translator):
    """A cell may declare any name again, so the injected cell overrides constants too."""

    @classmethod
    def translate(cls, val: object) -> str:
        if isinstance(val, Mapping):
            # A computed key is an ordinary property even if it is "__proto__".
            fields = (
                f"[{json.dumps(str(key))}]: {cls.translate(item)}" for key, item in val.items()
            )
            return "{" + ", ".join(fields) + "}"
        if isinstance(val, list | tuple):
            return "[" + ", ".join(map(cls.translate, val)) + "]"
        return json.dumps(val, default=str)

    @classmethod
    def comment(cls, cmt_str: str) -> str:
        return f"// {cmt_str}".strip()

    @classmethod
    def assign(cls, name: str, str_val: str) -> str:
        if not name.replace("$", "_").isidentifier():
            raise PapermillException(f"The parameter {name!r} is not a TypeScript name")
        # As `any`, the value fits wherever the declared one did, a union of literals included.
        return f"let {name}: any = {str_val};"

    @classmethod
    def inspect(cls, parameters_cell: NotebookNode) -> list[Parameter]:
        return [
            Parameter(name=name, inferred_type_name=kind or "None", default=value, help=note)
            for name, kind, value, note in DECLARATION.findall(parameters_cell["source"])
        ]


papermill_translators.register("phylolab", TypeScriptTranslator)
