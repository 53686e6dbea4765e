"""The analyses as tables, plots and drawings."""
