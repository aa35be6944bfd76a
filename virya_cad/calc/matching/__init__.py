"""Where the rotor works with its load, and what that yields."""
