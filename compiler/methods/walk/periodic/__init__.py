"""This package plans the method `walk` in a periodic box, where every Fourier mode is on
its own.
"""
