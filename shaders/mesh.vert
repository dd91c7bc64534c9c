#version 330 core
// The renderer defines SMOOTH, COLOURED, TEXTURED and POINTS to suit each part of a mesh.

uniform mat4 u_placement;  // centres and fits the mesh
uniform mat4 u_model;      // the rotation: one path's own 4x4
uniform mat4 u_view;
uniform mat4 u_projection;
uniform float u_point_size;

// Through so long a lens, normals and colours look the same without the cost of perspective correction.
in vec3 in_position;
out vec3 v_position;
#ifdef SMOOTH
in vec3 in_normal;
noperspective out vec3 v_normal;
#endif
#ifdef COLOURED
in vec4 in_colour;
noperspective out vec3 v_colour;
#endif
#ifdef TEXTURED
in vec2 in_uv;
out vec2 v_uv;
#endif

void main() {
    vec4 seen = u_view * (u_model * (u_placement * vec4(in_position, 1.0)));
    v_position = seen.xyz;
    gl_Position = u_projection * seen;
#ifdef SMOOTH
    // The cofactor matrix keeps normals true where an experiment skews the model.
    mat3 m = mat3(u_model);
    mat3 cofactors = mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
    v_normal = mat3(u_view) * (cofactors * (mat3(u_placement) * in_normal));
#endif
#ifdef COLOURED
    v_colour = in_colour.rgb;
#endif
#ifdef TEXTURED
    v_uv = in_uv;
#endif
#ifdef POINTS
    gl_PointSize = u_point_size;
#endif
}
