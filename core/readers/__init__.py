"""Files into models and tables."""
