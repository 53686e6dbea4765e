"""The bv-torsion ruleset."""
