"""From IR to OpenQASM, Qiskit circuits, IBM's devices and reports."""
