"""Loads in a real wind: the quick load cases, and the ratings and lives that follow from them."""
