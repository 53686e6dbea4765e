"""The alignment as tables, diagrams and the fitter's sheet."""
