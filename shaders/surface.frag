// A studio that moves with the eye: a soft key light from the upper left, a fill from the right,
// a bright ceiling and a dark floor. Shading is done in sRGB, where the colour map is defined.

uniform vec3 colour;
uniform float opacity;
uniform sampler2D colour_map;

in vec3 eye_normal;
in vec2 paint;
out vec4 pixel;

const vec3 KEY = vec3(-0.42, 0.62, 0.663);
const vec3 KEY_HALF = vec3(-0.26, 0.40, 0.879);
const vec3 FILL = vec3(0.80, -0.10, 0.592);
const vec3 FILL_HALF = vec3(0.66, 0.16, 0.734);

float eighth_power(float x)
{
    float square = x * x;
    return square * square * square * square;
}

void main()
{
    vec3 n = normalize(eye_normal);
    n = gl_FrontFacing ? n : -n;
    float key = max(dot(n, KEY), 0.0);
    float light = 0.46 + 0.10 * n.y + 0.30 * key + 0.17 * max(dot(n, FILL), 0.0) + 0.10 * n.z;
    float sheen = eighth_power(max(dot(n, KEY_HALF), 0.0));
    float glint = eighth_power(sheen);
    float strip = eighth_power(max(dot(n, FILL_HALF), 0.0));
    float grazing = 1.0 - abs(n.z);
    // What polished steel mirrors: the ceiling above the horizon, and the floor below it.
    float ceiling = smoothstep(-0.7, 0.5, 2.0 * n.y * n.z) - 0.6;

    vec3 metal = colour * (light + 0.13 * ceiling + 0.20 * sheen + 0.24 * strip * strip * strip) +
                 0.10 * glint + vec3(0.12, 0.14, 0.17) * grazing * grazing;
    // Paint is shaded lightly, so that it can be read against the legend.
    vec3 mapped = texture(colour_map, vec2(paint.x / max(paint.y, 1e-3), 0.5)).rgb;
    vec3 painted = mapped * (0.42 + 0.62 * light) + 0.05 * glint;

    // A sheet is denser where it is seen edge on, as glass is.
    float alpha = opacity + opacity * (1.0 - opacity) * grazing * grazing;
    pixel = vec4(paint.y > 0.99 ? painted : metal, alpha);
}
