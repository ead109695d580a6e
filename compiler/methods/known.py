"""The methods of each model."""

from stokesc.methods.base import Method
from stokesc.methods.schrodinger import methods as schrodinger
from stokesc.models.relaxed.flow import RelaxedFlow
from stokesc.validation import choice

METHODS = {RelaxedFlow.model: schrodinger.METHODS}


def method_for(model: str, name: str) -> Method:
    return METHODS[model][choice("method", name, list(METHODS[model]))]
