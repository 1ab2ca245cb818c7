"""Everything that is proved, and everything that is emitted."""

from derivations import (
    circuit,
    faces,
    geometry,
    half_factor,
    hardware,
    networks,
    quadratic,
    readings,
    regions,
    rod,
    slopes,
    tower,
)
from derivations.coupled import solution
from derivations.proof.claims import Claim
from derivations.proof.routine import Routine, faithful

CHAPTERS = (
    geometry,
    circuit,
    quadratic,
    rod,
    regions,
    half_factor,
    slopes,
    readings,
    networks,
    hardware,
    faces,
    tower,
)


def claims() -> list[Claim]:
    on_paper = [claim for chapter in CHAPTERS for claim in chapter.claims()]
    return on_paper + [faithful(routine) for routine in routines() if routine.explains]


def routines() -> list[Routine]:
    return solver() + workbench()


def solver() -> list[Routine]:
    return [
        rod.design(),
        circuit.transform(),
        geometry.geometry(),
        rod.solve_circuit(),
        rod.rod_reactances(),
        rod.rod_length(),
        rod.series_capacitor(),
        rod.series_inductor(),
        regions.region_of(),
        regions.short_rod_limits(),
        circuit.wavelength_at(),
        circuit.capacitor_reactance(),
        circuit.swr_of(),
    ]


def coupled() -> list[Routine]:
    return solution.routines()


def workbench() -> list[Routine]:
    return [
        slopes.feed_slopes(),
        slopes.geometry_slopes(),
        slopes.circuit_slopes(),
        readings.at_meter(),
        readings.at_load(),
        readings.antenna_behind(),
        readings.reflection_of(),
        readings.impedance_of(),
        readings.reflection_slope(),
        networks.omega_shunt(),
        networks.shunted(),
        networks.shunt_for_match(),
        networks.shunt_stress(),
        networks.tee_line(),
        networks.tee_side(),
        networks.hairpin_match(),
        networks.hairpin_feed(),
        networks.hairpin_angle(),
        hardware.capacitor_stress(),
        hardware.concentric_line(),
        hardware.layered_permittivity(),
        hardware.stub_length(),
        hardware.cage_diameter(),
        hardware.cage_radius(),
        faces.face_offset(),
        *tower.routines(),
    ]
