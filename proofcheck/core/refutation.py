"""How a check in this package says that its claim is false."""


class Refuted(Exception):
    """A statement or a witness is wrong. The message gives the concrete case."""


def require(condition: object, failure: str) -> None:
    if not condition:
        raise Refuted(failure)
