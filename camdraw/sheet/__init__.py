"""Scale, layout, label placement, tables and title block: paper millimetres."""
