"""What a ruleset is written with."""
