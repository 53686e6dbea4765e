"""Lloyd's Register shaft rules for steam reciprocating engines."""
