"""Models drawn to scale, as data. A drawing names the subjects of its parts and knows no rule."""
