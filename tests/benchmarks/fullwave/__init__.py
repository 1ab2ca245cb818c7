"""Whole antennas, solved by the currents on their surfaces."""
