"""The vibration analysis."""
