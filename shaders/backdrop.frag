#version 330 core
// A soft pool of light, and a ground grid that fades with distance.

uniform mat4 u_unproject;  // from the screen to OpenGL's own axes, +Y up
uniform vec3 u_centre;
uniform vec3 u_edge;
uniform vec3 u_grid;
uniform float u_scale;

in vec2 v_place;
out vec4 out_colour;

const float GROUND = -1.15;
const float CELL = 0.4;
const float GRID_RADIUS = 2.3;

vec3 unproject(float depth) {
    vec4 point = u_unproject * vec4(v_place, depth, 1.0);
    return point.xyz / point.w;
}

void main() {
    vec3 colour = mix(u_centre, u_edge, smoothstep(0.0, 1.6, dot(v_place, v_place)));

    vec3 eye = unproject(-1.0);
    vec3 ray = unproject(1.0) - eye;
    float reach = (GROUND - eye.y) / (abs(ray.y) < 1e-4 ? 1e-4 : ray.y);
    vec2 ground = (eye + reach * ray).xz;
    vec2 pixel = max(fwidth(ground / CELL), 1e-6);
    vec2 to_line = abs(fract(ground / CELL + 0.5) - 0.5) / pixel / u_scale;
    float line = 1.0 - min(min(to_line.x, to_line.y), 1.0);
    float near = 1.0 - smoothstep(0.3, GRID_RADIUS, length(ground));
    // Seen edge on, the lines would crowd into a shimmer.
    float open = 1.0 - smoothstep(0.08, 0.4, max(pixel.x, pixel.y));
    colour = mix(colour, u_grid, 0.2 * line * near * open * step(0.0, reach));

    out_colour = vec4(colour, 1.0);
}
