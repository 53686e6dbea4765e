"""Design practice for marine steam engines."""
