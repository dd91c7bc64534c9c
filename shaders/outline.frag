#version 330 core
// Traces the edge of a silhouette.

uniform sampler2D u_silhouette;
uniform vec4 u_colour;
uniform float u_scale;

out vec4 out_colour;

// Points spread over a disc of radius 1.
const vec2 TAPS[8] = vec2[8](
    vec2(0.92, 0.38), vec2(0.25, 0.60), vec2(-0.38, 0.92), vec2(-0.60, 0.25),
    vec2(-0.92, -0.38), vec2(-0.25, -0.60), vec2(0.38, -0.92), vec2(0.60, -0.25)
);

void main() {
    vec2 pixel = 1.0 / vec2(textureSize(u_silhouette, 0));
    float covered = 0.0;
    for (int tap = 0; tap < 8; tap++) {
        covered += textureLod(u_silhouette, (gl_FragCoord.xy + TAPS[tap] * 2.0 * u_scale) * pixel, 0.0).r / 8.0;
    }
    float edge = smoothstep(0.0, 0.3, covered) * (1.0 - smoothstep(0.6, 0.95, covered));
    out_colour = vec4(u_colour.rgb, edge);
}
