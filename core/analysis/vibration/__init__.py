"""Axial and lateral vibration of the shaft line, and vertical vibration of the hull."""
