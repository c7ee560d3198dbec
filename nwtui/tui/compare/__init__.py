"""The Compare screen: what differs between a sample and its reference."""
