layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in float share;

out vec3 eye_normal;
out vec2 paint; // the place on the scale times the weight, and the weight

void main()
{
    vec3 point = eye_point(position);
    gl_Position = projection * vec4(point, 1.0);
    // Bent a little by the line of sight, so that light moves across flat faces too.
    vec2 across = gl_Position.xy / max(gl_Position.w, 1e-6);
    vec3 facing = eye_vector(normal);
    eye_normal = facing + vec3(0.14 * facing.z * clamp(across, -2.0, 2.0), 0.0);
    paint = share < 0.0 ? vec2(0.0) : vec2(share, 1.0);
}
