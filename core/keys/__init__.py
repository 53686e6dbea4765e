"""How a key of the model is declared, read and bounded. No ships and no lifts."""
