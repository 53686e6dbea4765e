"""A single-post lift: the load path from the vehicle to the soil, and the hydraulics."""
