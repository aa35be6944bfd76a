"""The sheets of a generator with a grooved armature."""
