"""This package reads files that hold named arrays: NumPy, MATLAB, HDF5, NetCDF and VTK."""
