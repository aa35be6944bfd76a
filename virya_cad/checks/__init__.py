"""Verdicts, each with its value, limit and margin."""
