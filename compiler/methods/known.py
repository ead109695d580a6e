"""This module defines the methods of each model."""

from stokesc.errors import InputError
from stokesc.methods.base import Method
from stokesc.methods.schrodinger import methods as schrodinger
from stokesc.methods.transport import method as transport
from stokesc.methods.walk import method as walk
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.relaxed.flow import RelaxedFlow
from stokesc.models.transport.flow import TransportFlow

METHODS = {
    RelaxedFlow.model: schrodinger.METHODS,
    IncompressibleFlow.model: walk.METHODS,
    TransportFlow.model: transport.METHODS,
}


def method_for(model: str, name: str) -> Method:
    """Return a model's method by its name, or refuse a name that belongs to another model."""
    if name in METHODS[model]:
        return METHODS[model][name]
    owners = [f", or use --model {other}" for other in METHODS if name in METHODS[other]]
    raise InputError(
        f"the {model} model has no method {name!r}; drop --method{''.join(owners[:1])}"
    )
