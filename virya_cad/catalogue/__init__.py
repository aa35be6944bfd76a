"""Facts: materials, stock sizes, pipes, fasteners, keys and airfoils."""
