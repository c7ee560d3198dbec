"""How far the result can be trusted. These modules need NumPy, and so are imported by the workers that run them."""
