"""From a choice on a coarse grid to one on a grid that is too large to solve classically."""

from stokesc.limits import MAX_DEGREE
from stokesc.methods.walk.walls import residuals, steady
from stokesc.methods.walk.walls.choice import STIFF, Choice, check_stiffness
from stokesc.methods.walk.walls.design import too_deep
from stokesc.methods.walk.walls.gap import Gap, gap_for
from stokesc.methods.walk.walls.in_time import Penalised
from stokesc.models.incompressible.enclosure import Enclosure
from stokesc.models.incompressible.solving.coarsening import coarsened, resolves
from stokesc.models.incompressible.solving.solution import Solution

# The gap is taken a little smaller than its trend, and the polynomial closer than it had to be.
_GAP_SAFETY, _ACCURACY_SAFETY = 0.97, 0.7
# A tapered polynomial's worst case is about four times that of a minimax one of its degree.
_TIGHT_SAFETY = 0.15
# The gap settles, so each halving of the cells changes it by this share of the last change.
_SETTLING = 0.8
_FEWEST_CELLS = 64


def refinement(coarse: Enclosure, fine: Enclosure) -> int:
    """How often the cells were halved."""
    return max(fine.grid.bits[a] - coarse.grid.bits[a] for a in coarse.geometry.active)


def fine_gap(solution: Solution, gap: Gap, levels: int) -> Gap:
    """By its trend from a still coarser grid."""
    coarse = solution.enclosure
    coarser = coarsened(coarse, max(coarse.cells >> len(coarse.geometry.active), _FEWEST_CELLS))
    trend = 1.0
    if gap.mass < 2 / min(coarser.spacings) and resolves(coarser, coarse):
        trend = min(gap.value / gap_for(Solution(coarser), gap.mass).value, 1.0)
    changes = sum(_SETTLING**level for level in range(1, levels + 1))
    return Gap(gap.mass, _GAP_SAFETY * gap.value * max(trend, 0.5) ** changes)


def fine_accuracy(choice: Choice, levels: int) -> float:
    """In time, the short waves of a finer grid hold more of the data, and little of the result."""
    if choice.is_tight:
        return _TIGHT_SAFETY * choice.design.worst
    return _ACCURACY_SAFETY * choice.design.worst / (1 if choice.gap else 2**levels)


def refined(choice: Choice, solution: Solution, fine: Enclosure) -> Choice:
    levels = refinement(solution.enclosure, fine)
    accuracy = fine_accuracy(choice, levels)
    if choice.gap:
        gap = fine_gap(solution, choice.gap, levels)
        steady.check_degree(degree := steady.degree_for(fine, gap, accuracy))
        shape = residuals.tapered if choice.is_tight else residuals.minimax
        return choice._replace(design=steady.steady_design(fine, gap, shape, degree), gap=gap)
    assert choice.penalised
    penalised = Penalised(fine, choice.penalised.curl, choice.penalised.fields)
    check_stiffness(penalised, accuracy)
    if (degree := penalised.degree_for(accuracy)) > MAX_DEGREE:
        raise too_deep(degree, STIFF)
    return choice._replace(design=penalised.design(degree), penalised=penalised)
