"""This package turns the IR into OpenQASM, Qiskit circuits, circuits for IBM's devices
and reports.
"""
