"""The iacs-m68 ruleset."""
