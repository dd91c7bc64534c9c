#version 330 core
uniform float angle;
in vec3 position;

void main() {
    vec2 turned = mat2(cos(angle), sin(angle), -sin(angle), cos(angle)) * position.xz;
    gl_Position = vec4(turned.x * 0.36, position.y * 0.64, turned.y * 0.5, 1.0);
}
