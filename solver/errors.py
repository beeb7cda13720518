"""The one error, and the one warning, for what a user can put right."""


class _Located:
    """Prints as one line: `file:line: cause`."""

    def __init__(self, cause: str, *, file: str | None = None, line: int | None = None) -> None:
        super().__init__()
        self.cause = cause
        self.file = file
        self.line = line
        self.args: tuple[object, ...] = (cause,)

    def __str__(self) -> str:
        if self.file is None:
            place = "" if self.line is None else f"line {self.line}: "
        else:
            place = f"{self.file}: " if self.line is None else f"{self.file}:{self.line}: "
        return "".join(c if c.isprintable() else repr(c)[1:-1] for c in place + self.cause)


class InputError(_Located, ValueError):
    """Bad input or arguments, with the `cause` and, where known, the `file` and `line`."""


class InputWarning(_Located, UserWarning):
    """Input that has one sensible reading, but is not quite what its format prescribes."""


def quoted(value: object) -> str:
    """A user's value for a message, cut to a readable length."""
    try:
        text = repr(value)
    except ValueError:  # Python refuses to print very long integers.
        return "a very long number"
    return text if len(text) <= 40 else text[:37] + "..."


def counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def require(name: str, value: object, kind: type) -> None:
    """Refuse an argument of another type, such as an answer in place of its certificate."""
    if not isinstance(value, kind):
        raise InputError(f"{name}: expected a {kind.__name__}, not {quoted(value)}")
