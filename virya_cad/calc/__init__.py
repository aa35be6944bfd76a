"""Numbers only: sizes, blade angles, curves, strength and clearance."""
