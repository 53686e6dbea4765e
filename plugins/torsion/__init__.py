"""Torsional vibration."""
