"""The score table as the app walks it: paths, cells and their sums, forks, the replay and zoom."""
