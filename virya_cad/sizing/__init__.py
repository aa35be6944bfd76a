"""Sizes a new windmill in the family of an existing one: `virya new`."""
