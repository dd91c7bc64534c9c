#version 330 core
out vec4 colour;

void main() {
    colour = vec4(0.8, 0.8, 0.8, 1.0);
}
