"""The sizes of the head: pin, bracket, arm and vane.

The head frame has its origin where the vane arm crosses the tower axis: Z up, the wind along +X, and left at +Y.
"""
