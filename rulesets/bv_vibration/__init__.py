"""The bv-vibration ruleset."""
