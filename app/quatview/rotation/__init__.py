"""The maths of rotations, on NumPy alone."""
