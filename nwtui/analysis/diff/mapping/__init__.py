"""Where each part of a sample lies on the reference: index, chain, extend, and align between the anchors."""
