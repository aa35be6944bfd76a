"""The errors that a user is meant to read."""


class ViryaError(Exception):
    """A failure with a plain message."""


class DesignError(ViryaError):
    """Bad input: says which file and key, what is wrong, and what cures it."""

    def __init__(self, file: str, key: str, problem: str, cure: str) -> None:
        super().__init__(file, key, problem, cure)
        self.file, self.key, self.problem, self.cure = file, key, problem, cure

    def __str__(self) -> str:
        where = f"{self.file}: {self.key}" if self.key else self.file
        return f"{where}: {self.problem}. {self.cure}."


class NoDesignError(ViryaError):
    """The request is sound, but no windmill of that family passes the checks."""


class BuildError(ViryaError):
    """The input was good, but the files could not be made."""
