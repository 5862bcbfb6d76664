"""The package's own exception."""


class NighError(Exception):
    """A failure of the database or of what lies under it. A bad argument raises ValueError instead.

    The reason is a word such as LOCKED, DAMAGED or NO_JAVA, for a program to act on.
    """

    def __init__(self, message: str, reason: str) -> None:
        super().__init__(message, reason)
        self.reason = reason

    def __str__(self) -> str:
        return str(self.args[0])
