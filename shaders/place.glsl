// Shared by the vertex shaders: where one copy of a prop stands, and how large a pixel is there.

uniform mat4 model_view;
uniform mat4 projection;
uniform float copy_step;
uniform vec2 half_size; // of the target, in pixels

vec3 turn_copy(vec3 v)
{
    float angle = copy_step * float(gl_InstanceID);
    float c = cos(angle);
    float s = sin(angle);
    return vec3(c * v.x - s * v.y, s * v.x + c * v.y, v.z);
}

vec3 eye_point(vec3 point)
{
    return (model_view * vec4(turn_copy(point), 1.0)).xyz;
}

vec3 eye_vector(vec3 vector)
{
    return mat3(model_view) * turn_copy(vector);
}

// The same place on the screen, nearer by so many pixels' worth of depth and by `slack`, so that a
// line or a dot wins against the surface that it lies on.
vec4 project_lifted(vec3 point, float pixels, float slack)
{
    float w = projection[2][3] * point.z + projection[3][3];
    float lift = pixels * w / (projection[1][1] * half_size.y) + slack;
    vec3 toward = projection[3][3] == 0.0 ? point / point.z : vec3(0.0, 0.0, 1.0);
    return projection * vec4(point + lift * toward, 1.0);
}
