"""What a run found, as data: findings, waivers and exhibits, the result and its JSON."""
