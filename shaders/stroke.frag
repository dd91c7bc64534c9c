#version 330 core

uniform vec4 u_colour;
uniform float u_width;

noperspective in float v_across;
out vec4 out_colour;

void main() {
    float coverage = u_width == 0.0 ? 1.0 : clamp(u_width * 0.5 + 0.5 - abs(v_across), 0.0, 1.0);
    out_colour = vec4(u_colour.rgb, u_colour.a * coverage);
}
