uniform vec3 colour;
uniform float opacity;
uniform vec3 casing;
uniform vec2 reach;

in vec2 offset;
out vec4 pixel;

void main()
{
    vec2 cover = clamp(reach + 0.5 - abs(offset.x / offset.y), 0.0, 1.0);
    float alpha = max(cover.x, 0.8 * cover.y * step(reach.x + 0.01, reach.y));
    pixel = vec4(mix(casing, colour, cover.x / max(alpha, 1e-3)), alpha * opacity);
}
