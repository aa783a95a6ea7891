// Each point of a polyline comes twice, and moves to either hand of it on the screen.

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 tangent;
layout(location = 2) in float hand;

uniform vec2 reach; // half the width of the stroke, and of its casing, in pixels
uniform float slack;

out vec2 offset; // pixels from the middle times w, and w: their ratio is linear on the screen

void main()
{
    float half_width = reach.y + 0.5;
    vec4 point = project_lifted(eye_point(position), 2.0 * half_width, slack);
    vec4 along = projection * vec4(eye_vector(tangent), 0.0);
    // The derivative of xy/w, times w²: it holds for points behind the eye as well.
    vec2 run = (along.xy * point.w - point.xy * along.w) * half_size;
    vec2 across = vec2(-run.y, run.x) / max(length(run), 1e-20);
    gl_Position = point + vec4(across * hand * half_width * point.w / half_size, 0.0, 0.0);
    offset = vec2(hand * half_width, 1.0) * point.w;
}
