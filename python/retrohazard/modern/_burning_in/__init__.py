"""How long should units be burnt in?"""
