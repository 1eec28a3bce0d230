"""Life-test data, and what all other layers share. Its public names are in `retrohazard`."""
