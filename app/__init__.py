"""Check a design against pluggable rulesets."""
