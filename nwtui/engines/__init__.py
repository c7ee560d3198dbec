"""The ways to fill the table. Every engine gives the same alignment."""
