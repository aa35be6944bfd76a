"""Drawing sheets and the calculation report."""
