"""What goes into a solve and what comes out: options, limits and progress, the solution."""
