"""The iacs-m34 ruleset."""
