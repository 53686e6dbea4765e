"""Steel members and joints: their properties, and the forces in them."""
