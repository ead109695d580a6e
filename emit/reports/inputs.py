"""This module describes a problem's fields and sides in words, from its record in the manifest."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from stokesc.emit.report import Fact


def input_facts(problem: Mapping[str, Any]) -> list[Fact]:
    """Return a labelled line for each field, side and solid that the problem gives."""
    vectors = {"velocity": "velocity" if "dye" in problem else "initial velocity", "force": "force"}
    facts = [
        Fact(label, _vector(problem[key]))
        for key, label in vectors.items()
        if not _is_zero(problem.get(key, ()))
    ]
    if "dye" in problem:
        facts.append(Fact("initial dye", _text(problem["dye"])))
    if problem.get("eps"):
        pressure = problem["pressure"]
        facts.append(Fact("initial pressure", "div u/eps" if pressure is None else _text(pressure)))
    facts += sorted(_sides(problem), key=lambda fact: fact.label.replace("+", "~"))
    if solid := problem.get("solid"):
        facts.append(Fact("solid", _text(solid["source"])))
    return facts


def _sides(problem: Mapping[str, Any]) -> Iterator[Fact]:
    for side, velocity in problem.get("boundary", {}).items():
        if rates := [part["flow_rate"] for part in velocity if _has_flow_rate(part)]:
            text = f"a developed flow brings {_text(rates[0])} in a unit of time"
        elif side in problem["inlets"]:
            text = f"the fluid crosses it at {_vector(velocity)}"
        elif _is_zero(velocity):
            text = "a wall at rest"
        else:
            text = f"a wall that slides at {_vector(velocity)}"
        yield Fact(f"side {side}", text)
    for side, pressure in problem.get("open", {}).items():
        yield Fact(f"side {side}", f"open, at the pressure {_text(pressure)}")
    yield from (Fact(f"side {side}", "slip") for side in problem.get("slip", ()))


def _has_flow_rate(source: str | Mapping[str, str]) -> bool:
    return not isinstance(source, str) and "flow_rate" in source


def _is_zero(vector: Sequence[Any]) -> bool:
    return all(_text(source) in ("0", "-0") for source in vector)


def _vector(sources: Sequence[Any]) -> str:
    return f"({', '.join(map(_text, sources))})"


def _text(source: str | Mapping[str, str]) -> str:
    """Return a formula as it was written, and a plain number with six digits."""
    if not isinstance(source, str) and "spheres" in source:
        return ", ".join(f"{key} = {source[key]}" for key in ("spheres", "porosity", "seed"))
    if not isinstance(source, str):
        return f"from {source['file']}" if "file" in source else f"from a Python {source['python']}"
    try:
        return f"{float(source):g}"
    except ValueError:
        return source
