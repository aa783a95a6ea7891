uniform vec3 top;
uniform vec3 bottom;

in float height;
out vec4 pixel;

void main()
{
    pixel = vec4(mix(bottom, top, height), 1.0);
}
