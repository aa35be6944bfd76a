"""Shapes as plain data, and the bridge to the CAD kernel."""
