"""The lift-practice ruleset."""
