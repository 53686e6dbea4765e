"""The built-in analyses that `scantling analyse` shows, registered as any plugin's are."""
