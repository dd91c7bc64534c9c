"""GLSL 330 core, one file for each stage."""
