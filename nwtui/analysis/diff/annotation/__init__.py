"""What differences do to the reference's genes and proteins."""
