"""The torsion analysis."""
