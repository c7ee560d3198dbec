"""The compiled side of `seeds`. Only the compiler imports it."""
