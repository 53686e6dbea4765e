"""What the readings of a sea trial say: their levels, orders, peaks and likely causes."""
