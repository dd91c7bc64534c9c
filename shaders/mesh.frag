#version 330 core
// Studio lighting that moves with the camera, on both sides of every face.

uniform vec3 u_plain;  // the colour of a mesh that has none
uniform vec4 u_wash;   // with WASHED: a colour to mix in, and how much of it
uniform float u_alpha;

in vec3 v_position;
#ifdef SMOOTH
noperspective in vec3 v_normal;
#endif
#ifdef COLOURED
noperspective in vec3 v_colour;
#endif
#ifdef TEXTURED
uniform sampler2D u_texture;
in vec2 v_uv;
#endif
out vec4 out_colour;

const vec3 KEY = vec3(0.12, 0.62, 0.78);
const vec3 KEY_HALFWAY = vec3(0.064, 0.328, 0.942);

vec3 surface_normal() {
#ifdef POINTS
    vec2 across = (gl_PointCoord - 0.5) * vec2(2.0, -2.0);
    if (dot(across, across) > 1.0) discard;
    return normalize(vec3(across, 1.2));
#else
    // This one always faces the camera, whichever way the triangle is wound.
    vec3 normal = cross(dFdx(v_position), dFdy(v_position));
#ifdef SMOOTH
    normal = dot(v_normal, normal) < 0.0 ? -v_normal : v_normal;
#endif
    return normal * inversesqrt(max(dot(normal, normal), 1e-36));
#endif
}

void main() {
#ifdef COLOURED
    vec3 colour = v_colour;
#elif defined(TEXTURED)
    vec3 colour = vec3(1.0);
#else
    vec3 colour = u_plain;
#endif
#ifdef TEXTURED
    colour *= texture(u_texture, v_uv).rgb;
#endif
    vec3 normal = surface_normal();
    // A warm key light, and a cool sky from above and to the left that fills its shadows.
    float key = max(dot(normal, KEY), 0.0);
    float sky = 0.26 + 0.08 * normal.y - 0.06 * normal.x + 0.04 * normal.z;
    vec3 light = key * vec3(0.68, 0.65, 0.58) + sky * vec3(0.84, 0.93, 1.12);
    // A power of 32 and a gamma of 2, by multiplying: pow() is slow on software renderers.
    float gloss = max(dot(normal, KEY_HALFWAY), 0.0);
    gloss *= gloss; gloss *= gloss; gloss *= gloss; gloss *= gloss; gloss *= gloss;
    float rim = 1.0 - abs(normal.z);
    rim *= rim;
    vec3 lit = sqrt(colour * colour * light + (0.09 * gloss + 0.05 * rim * rim + 0.004));
#ifdef WASHED
    out_colour = vec4(mix(lit, u_wash.rgb, u_wash.a), u_alpha * (1.0 + 1.5 * rim));
#else
    out_colour = vec4(lit, 1.0);
#endif
}
