#version 330 core
// Makes a line of any width, or a filled fan, from uniforms alone: core OpenGL has no wide lines.

uniform vec4 u_points[128];
uniform int u_count;
uniform float u_width;  // in pixels; 0 for a fan
uniform vec2 u_half_size;
uniform mat4 u_view_projection;

noperspective out float v_across;  // pixels from the line's centre, signed

vec4 clip(int index) {
    return u_view_projection * vec4(u_points[clamp(index, 0, u_count - 1)].xyz, 1.0);
}

vec2 heading(vec4 from, vec4 to) {
    vec2 along = (to.xy / to.w - from.xy / from.w) * u_half_size;
    return along / max(length(along), 1e-6);
}

void main() {
    if (u_width == 0.0) {
        gl_Position = clip(gl_VertexID);
        v_across = 0.0;
        return;
    }
    int index = gl_VertexID / 2;
    vec4 here = clip(index);
    vec2 along = heading(clip(index - 1), here) + heading(here, clip(index + 1));
    along /= max(length(along), 1e-6);
    // One more pixel on each side leaves room for the soft edge.
    v_across = (u_width * 0.5 + 1.0) * (gl_VertexID % 2 == 0 ? 1.0 : -1.0);
    gl_Position = here + vec4(vec2(-along.y, along.x) * v_across / u_half_size * here.w, 0.0, 0.0);
}
