"""How long is the mean life, at the least, and what test would show it?"""
