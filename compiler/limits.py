"""This module lists the sizes past which input is refused at once. docs/limits.md gives what each
costs.
"""

MAX_D = 8
MAX_D_ESTIMATE = 32
MAX_D_INCOMPRESSIBLE = 3
# The blocks of the even/odd split have 4·2^d rows.
MAX_D_REAL_SPACE = 4
MAX_NX = 30
MAX_NQ = 16
# A twin keeps the ideal probability of every outcome of its measured qubits.
MAX_TWIN_QUBITS = 16
MAX_NQ_FITTED = 10
# Of --qubits: its limit, and its default for the T cost, as in IBM's planned Starling.
MAX_QUBITS, DEFAULT_QUBITS = 5_000, 200
# The report's curve of T gates against qubits tries so many ancillas.
TRADED_ANCILLAS = (24, 40, 70, 130, 250, 500, 1000, 2000, 4500)
MAX_STEPS = 1_000_000
MIN_TOLERANCE = 1e-9
MIN_ERROR_BUDGET = 1e-12
# Physical parameters stay within this factor of 1, so that no product of them overflows.
MAX_MAGNITUDE = 1e30

MAX_FORMULA_LENGTH = 4_000
MAX_FORMULA_NESTING = 50
MAX_PROBLEM_BYTES = 2**20
MAX_KEY_PARTS = 16
MAX_FILE_BYTES = 2**28

# Points of one field that are ever held at once: read from a file, sampled, or decoded.
MAX_POINTS = 2**22
# Of a text with a row for each point, with room for repeated edges; of any other table.
MAX_TABLE_ROWS = 4_250_000
MAX_TABLE_CELLS = 2**23
# Of a scan, after cropping.
MAX_PIXELS = 2**26
MAX_SCATTERED_POINTS = 200_000
# Qubits that hold the initial data: bands, block and component. Dense data takes 2^n CNOTs.
MAX_LOADED_QUBITS = 18
MAX_SPARSE_LOADED_QUBITS = 22
# Of a periodic walk's band. Each of its tables takes up to 2^n CNOTs.
MAX_WAVENUMBER_QUBITS = 15
# Of a box with a solid, which is marked by a table of all its sites.
MAX_MARKED_CELLS = 2**22
# Cells a side of the sample to which `estimate` scales a medium.
MAX_PROJECTED = 2**16
MAX_SWEPT_ROWS = 10_000
MAX_DEGREE = 12_000
# Cells between walls, by the number of axes along which anything changes. Planning solves the
# flow up to the first size, and past it on a grid of the second, or finer if the solid needs it.
# `verify` and `preview` solve up to the third.
MAX_SOLVED_CELLS = {1: 2**12, 2: 2**18, 3: 2**15}
COARSE_CELLS = {1: 2**8, 2: 2**12, 3: 2**9}
MAX_REFERENCE_CELLS = {1: 2**20, 2: 2**20, 3: 2**18}
# A steady volume is solved up to so many cells of fluid, its mirror images included.
MAX_VOLUME_FLUID = 2**21
# CNOTs of one step as written in the file; gates of a flat file; gates of a simulation.
MAX_STEP_CNOTS = 100_000
MAX_FLAT_GATES = 1_000_000
MAX_SIMULATED_GATES = 2_000_000
# Gates times amplitudes: about ten minutes of Aer on two cores.
MAX_SIMULATION_WORK = 5 * 10**11
MAX_SHOTS = 10**12
MAX_SUBMITTED_SHOTS = 10**9
MAX_NOISY_QUBITS = 20
# Of amplitude estimation, in one file. More are made by more shots.
MAX_RUNS = 50_000
MAX_CALLS = 10**15
# Of phase estimation: its steps, the counter that is simulated, and the CNOTs of its lookup.
MAX_WALK_STEPS = 10**12
MAX_CHECKED_COUNTER = 22
MAX_LOOKUP_CNOTS = 4_000_000
# The default of --qubits for a table of more cells than the first, as in IBM's planned Blue Jay.
MANY_CELLS, MANY_QUBITS = 2**18, 2_000
# Of the scattering step: the bits of an angle, the cells along an axis of its periodic box, and a
# prime factor of those, whose transform takes about its square in gates.
MAX_ANGLE_BITS, MAX_TRANSFORM_LENGTH, MAX_RADIX = 40, 2**17, 1_024
# Of a random medium: its seed, and the default of --qubits where it is too large for a table.
MAX_SEED, COMPUTED_QUBITS = 2**63 - 1, 400
# Of a dye: its cells times the products of a classical solution, and the amplitudes times the
# factors that planning may simulate. Each takes about a minute.
MAX_TRANSPORT_WORK, MAX_PLANNING_WORK = 10**9, 8 * 10**9
# The qubits of the dye that a circuit loads.
MAX_DYE_QUBITS = 16
