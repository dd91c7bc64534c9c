"""Windows that open over the scene, one at a time."""
