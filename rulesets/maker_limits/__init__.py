"""The maker-limits ruleset."""
