"""Steam reciprocating engines, after F. Altamirano, Anales del Instituto de Ingenieros de Chile, 1935–36."""
