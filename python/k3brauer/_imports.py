"""Sage, imported only when one of its objects is at hand or is asked for."""

from importlib import import_module
from typing import Any

from ._errors import Error


def from_sage(module: str, name: str) -> Any:
    try:
        return getattr(import_module(f"sage.{module}"), name)
    except ImportError as error:
        advice = "`pip install passagemath-pari passagemath-flint passagemath-modules`"
        raise Error(f"this needs Sage, or else {advice}") from error
