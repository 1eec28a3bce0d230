"""What ``./run record`` regenerates."""
