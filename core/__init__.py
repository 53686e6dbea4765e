"""Units, formulas, the model and its analyses: physics, and no limits."""
