"""The design file: its schema, loading, and the built-in windmills."""
