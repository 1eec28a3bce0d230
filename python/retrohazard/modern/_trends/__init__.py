"""Does the failure rate change with age?"""
