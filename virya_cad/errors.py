"""The errors that a user is meant to read."""


class ViryaError(Exception):
    """A failure with a plain message."""


class DesignError(ViryaError):
    """Bad input: says which file, line and key, what is wrong, and what cures it."""

    def __init__(self, file: str, key: str, problem: str, cure: str, line: int | None = None) -> None:
        super().__init__(file, key, problem, cure)
        self.file, self.key, self.problem, self.cure, self.line = file, key, problem, cure, line

    def __str__(self) -> str:
        place = f"{self.file}, line {self.line}" if self.line else self.file
        where = f"{place}: {self.key}" if self.key else place
        return f"{where}: {self.problem}. {self.cure}."


class NoDesignError(ViryaError):
    """The request is sound, but no windmill of that family passes the checks."""


class BuildError(ViryaError):
    """The input was good, but the files could not be made."""
