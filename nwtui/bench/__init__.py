"""What each engine buys on this machine."""
