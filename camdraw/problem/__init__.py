"""Keys, units, motion phrases and files: what the user asked for, checked."""
