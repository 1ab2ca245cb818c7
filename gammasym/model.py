"""The one way to ask a model: what does this rod present, and which rod gives R0?

The circuit, the coupled lines and the wires each answer those two questions. The workbench and the
commands ask nothing else of them, and so serve all three alike.
"""

import importlib
import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, Literal, NotRequired, TypedDict

from gammasym.case import Case
from gammasym.errors import InputError, quoted
from gammasym.solver import Solution
from gammasym.units.quantities import read_diameter, read_length

Shape = Literal["dipole", "monopole", "tee"]  # a tee is a dipole with a rod on each side

# Each is imported only when it is asked for.
MODELS = {
    "circuit": ("gammasym.circuit", "Circuit"),
    "coupled": ("gammasym.coupled.lines", "Coupled"),
    "wire": ("gammasym.wire.model", "Wires"),
}


class Choice(TypedDict):
    """The keywords with which a caller chooses a model."""

    model: NotRequired[str]
    antenna: NotRequired[str]
    strap: NotRequired[float | str | None]
    element_length: NotRequired[float | str | None]


@dataclass(frozen=True)
class Model(ABC):
    """A way to work out a match, with what is known of the antenna beyond its `Case`."""

    name: ClassVar[str]  # its key in MODELS
    title: ClassVar[str]  # as it is called in a sentence

    shape: Shape = "dipole"
    strap: float | None = None  # its diameter; None for the rod's, whatever that is
    element_length: float | None = None  # tip to tip, or a monopole's height
    unit: str = "m"  # in which lengths are worded

    @abstractmethod
    def z_out(self, case: Case, length: float) -> complex:
        """What a rod of this length presents, before any capacitor. A tee's is across both rods."""

    @abstractmethod
    def rods(self, case: Case) -> tuple[Solution, ...]:
        """The rods that give R0, shortest first, whether or not they fit on the element.

        Every value in a tee's solution is one side's.
        """

    def doubts(self, case: Case, length: float | None) -> list[str]:
        """Reasons not to trust the model with this rod, or, given none, with this antenna."""
        return []

    def valid(self, case: Case) -> bool:
        """Whether the model applies to these tubes at all."""
        return True

    @property
    def sides(self) -> int:
        """How many rods there are, each with its own series capacitor."""
        return 2 if self.shape == "tee" else 1

    @property
    def arm(self) -> float:
        """The room for a rod: from the centre or base to the tip. Infinite if it is not known."""
        return (self.element_length or math.inf) / (1 if self.shape == "monopole" else 2)


def read_model(
    model: object = "circuit",
    antenna: object = "dipole",
    strap: object = None,
    element_length: object = None,
    *,
    bare: str | None = None,
    unit: str = "m",
) -> Model:
    """Check a caller's choice. `bare` is for lengths typed without a unit; `unit` words them."""
    if not isinstance(model, str) or model not in MODELS:
        raise InputError("model", f"{quoted(str(model))} is not one of {', '.join(MODELS)}")
    if not isinstance(antenna, str) or antenna not in ("dipole", "monopole"):
        problem = f"{quoted(str(antenna))} is not modelled; choose dipole or monopole"
        raise InputError("antenna", problem)
    module, name = MODELS[model]
    chosen: Model = getattr(importlib.import_module(module), name)(
        antenna,
        None if strap is None else read_diameter(strap, "strap", bare),
        None if element_length is None else read_length(element_length, "element_length", bare),
        unit,
    )
    return chosen
