"""What is on show and how input changes it. No OpenGL and no toolkit."""
