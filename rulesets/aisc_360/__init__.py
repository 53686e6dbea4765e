"""The aisc-360 ruleset."""
