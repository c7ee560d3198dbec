"""How far the result can be trusted. All but `answers` need NumPy, and are imported by the workers that run them."""
