"""This module says which axis of the flow each register holds."""


def register_order(component: int, d: int) -> list[int]:
    """Return the axis of the flow that each register holds for this component.

    Each component trades its own axis with axis 0, so one gradient serves them all.

    A swap is its own inverse, so the same order also leads back from registers to axes.
    """
    order = list(range(d))
    order[0] = component
    order[component] = 0
    return order
