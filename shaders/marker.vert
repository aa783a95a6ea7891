// One square a marker, facing the eye.

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 corner;

uniform vec2 reach; // radius of the dot, and of its casing, in pixels
uniform float slack;

out vec2 offset;

void main()
{
    offset = corner.xy * (reach.y + 0.5);
    vec4 point = project_lifted(eye_point(position), 3.0 * reach.y, slack);
    gl_Position = point + vec4(offset * point.w / half_size, 0.0, 0.0);
}
