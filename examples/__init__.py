"""The model files that `scantling demo` checks."""
