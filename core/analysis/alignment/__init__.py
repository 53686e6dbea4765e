"""The shaft line at rest on its bearings: loads, slopes, the dock's figures, and the best offsets."""
