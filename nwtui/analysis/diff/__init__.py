"""What differs between a sample and its reference. `comparison.py` leads through the steps."""
