"""This module defines the base of all stored data, its kinds of number, and how a record with a
version is read.
"""

from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from stokesc.errors import InputError, shown

Finite = Annotated[float, Field(gt=-1e300, lt=1e300)]
Positive = Annotated[float, Field(gt=0, lt=1e300)]
Share = Annotated[float, Field(ge=0, le=1)]
Index = Annotated[int, Field(ge=0)]
Size = Annotated[float, Field(ge=0)]


class Record(BaseModel):
    """This is the base of all stored data. Keys that a later release adds are ignored."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False)


R = TypeVar("R", bound=Record)


def validated(kind: type[R], stored: Any, newest: int, name: str, fix: str) -> R:
    """Read `stored` as a record of this `kind`, whose version may be up to `newest`.

    Whatever is wrong is refused in one line, which starts with the `name` and ends with the `fix`.
    """
    found = stored.get("version") if isinstance(stored, dict) else None
    if isinstance(found, int) and found > newest:
        raise InputError(
            f"{name} has format version {shown(found)}, newer than {newest}; upgrade stokesc"
        )
    if not isinstance(found, int) or found < 1:
        raise InputError(f"{name} has no valid format version; {fix}")
    try:
        return kind.model_validate(stored)
    except ValidationError as error:
        first = error.errors()[0]
        place = ".".join(map(str, first["loc"]))
        raise InputError(
            f"{name} is damaged ({shown(place) + ': ' if place else ''}{first['msg']}); {fix}"
        ) from None
