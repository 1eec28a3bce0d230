"""The benchmark: ``./run bench``. It is not part of the tests."""
