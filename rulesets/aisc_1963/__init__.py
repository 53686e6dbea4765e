"""The aisc-1963 ruleset."""
