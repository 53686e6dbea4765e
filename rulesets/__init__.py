"""The built-in rulesets, one package for each standard and edition."""
