"""What long work runs on: child processes, threads and cores."""
