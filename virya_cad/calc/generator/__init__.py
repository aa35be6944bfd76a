"""The generator with a grooved armature (KD 614, chapters 7 to 9)."""
