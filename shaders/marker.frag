uniform vec3 colour;
uniform float opacity;
uniform vec3 casing;
uniform vec2 reach;

in vec2 offset;
out vec4 pixel;

void main()
{
    vec2 cover = clamp(reach + 0.5 - length(offset), 0.0, 1.0);
    pixel = vec4(mix(casing, colour, cover.x), cover.y * opacity);
}
