"""Where each part and bolt sits."""
