"""The editor in a browser. Its routes are private."""
