"""Which failure rate fits the data, and how sure is that?"""
