#version 330 core
// Studio lighting that moves with the camera, on both sides of every face.

uniform vec3 u_plain;  // the colour of a mesh that has none
uniform vec4 u_wash;   // a colour to mix in, and how much of it
uniform float u_alpha;

in vec3 v_position;
#ifdef SMOOTH
in vec3 v_normal;
#endif
#ifdef COLOURED
in vec3 v_colour;
#endif
#ifdef TEXTURED
uniform sampler2D u_texture;
in vec2 v_uv;
#endif
out vec4 out_colour;

const vec3 KEY = vec3(-0.40, 0.70, 0.59);
const vec3 FILL = vec3(0.80, -0.25, 0.55);
const vec3 KEY_HALFWAY = vec3(-0.2243, 0.3925, 0.8916);

vec3 surface_normal() {
#ifdef POINTS
    vec2 across = (gl_PointCoord - 0.5) * vec2(2.0, -2.0);
    if (dot(across, across) > 1.0) discard;
    return normalize(vec3(across, 1.2));
#else
    // This one always faces the camera, whichever way the triangle is wound.
    vec3 normal = cross(dFdx(v_position), dFdy(v_position));
#ifdef SMOOTH
    float agreement = dot(v_normal, normal);
    if (agreement != 0.0) normal = v_normal * sign(agreement);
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
    vec3 light = mix(vec3(0.13, 0.135, 0.155), vec3(0.22, 0.24, 0.28), normal.y * 0.5 + 0.5)
        + vec3(0.74, 0.71, 0.66) * max(dot(normal, KEY), 0.0)
        + vec3(0.15, 0.18, 0.23) * max(dot(normal, FILL), 0.0);
    // A power of 32 and a gamma of 2, by multiplying: pow() is slow on software renderers.
    float gloss = max(dot(normal, KEY_HALFWAY), 0.0);
    gloss *= gloss; gloss *= gloss; gloss *= gloss; gloss *= gloss; gloss *= gloss;
    float rim = 1.0 - abs(normal.z);
    rim *= rim;
    vec3 lit = sqrt(colour * colour * light + 0.13 * gloss + vec3(0.04, 0.05, 0.07) * rim * rim + 0.004);
    out_colour = vec4(mix(lit, u_wash.rgb, u_wash.a), u_alpha * (1.0 + 1.5 * rim));
}
