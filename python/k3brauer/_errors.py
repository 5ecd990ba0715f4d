"""What can go wrong."""


class Error(Exception):
    """There is no answer: gp is missing, failed or timed out, or a file cannot be written."""

    __module__ = "k3brauer"


class InputError(Error, ValueError):
    """The input is at fault, or the job is past a limit."""

    __module__ = "k3brauer"


class IncompleteWarning(UserWarning):
    """A sweep may not cover all its fields: some failed or are in doubt, or it is unfinished."""

    __module__ = "k3brauer"
