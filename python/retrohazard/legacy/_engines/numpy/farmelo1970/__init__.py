"""The three programs of Farmelo's thesis (1970), for the failure rate a + 2bt."""
