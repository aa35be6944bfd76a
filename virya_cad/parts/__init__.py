"""What each part is: one module a family."""
