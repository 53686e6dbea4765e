"""Torsional vibration of a propulsion plant: the system, its modes and its forced response."""
