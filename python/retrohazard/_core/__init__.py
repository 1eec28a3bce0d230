"""What every layer shares: checks, errors, results, plot style and installed files."""
