"""What the package raises and warns with."""

import sys
import warnings


class MomError(RuntimeError):
    """A run failed, or Java could not be started."""


class InputError(MomError, ValueError):
    """The data or the options cannot be used."""


class UnknownOptionError(InputError, TypeError):
    """A function has no such keyword argument."""


class NotFittedError(MomError, ValueError, AttributeError):
    """An estimator was used before `fit`."""


class MomWarning(UserWarning):
    """A run gave a result, but some series failed or need a look."""


def warn(message: str) -> None:
    """Warns at the line that called into the package."""
    level = 1
    while sys._getframe(level - 1).f_globals.get("__package__") == __package__:
        level += 1
    warnings.warn(message, MomWarning, stacklevel=level)
