"""The bridge to CadQuery. Slow to import, so only the kernel's own process loads it."""
