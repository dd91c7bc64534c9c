"""Text and files to values and back: rotations, meshes and logs."""
