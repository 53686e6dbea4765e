"""The iso-habitability ruleset."""
