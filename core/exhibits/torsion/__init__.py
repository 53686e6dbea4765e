"""Tables and plots of torsional vibration."""
