"""The public functions, a file for each program. They check the input, and warn."""
