"""The Samples screen: all the samples of a reference at once."""
