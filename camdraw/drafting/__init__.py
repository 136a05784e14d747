"""The board, its instruments and the record of steps: geometry in real lengths, no SVG."""
