#version 330 core

uniform sampler2D u_source;

out vec4 out_colour;

void main() {
    out_colour = texelFetch(u_source, ivec2(gl_FragCoord.xy), 0);
}
