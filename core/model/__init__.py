"""The design as described: frozen parts, in SI."""
