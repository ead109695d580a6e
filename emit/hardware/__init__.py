"""These modules fit circuits to IBM's devices: basis gates, routing and noise figures."""
