"""The vibration-practice ruleset."""
