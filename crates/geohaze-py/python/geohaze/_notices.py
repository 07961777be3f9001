"""The engine's warnings become Python's, and its notes go to the logger `geohaze`."""

import inspect
import logging
import os
import warnings
from collections.abc import Iterable


class GeohazeWarning(UserWarning):
    """Something in the input was assumed or skipped."""


def emit(notices: Iterable[tuple[bool, str]]) -> None:
    for is_warning, text in notices:
        if is_warning:
            warnings.warn(text, GeohazeWarning, stacklevel=_callers_level())
        else:
            logging.getLogger("geohaze").info("%s", text)


def _callers_level() -> int:
    """How far up the stack the first frame outside this package is."""
    package, frame, level = os.path.dirname(__file__) + os.sep, inspect.currentframe(), 0
    while frame is not None and frame.f_code.co_filename.startswith(package):
        frame, level = frame.f_back, level + 1
    return level
