#include "model/geometry/polygon.h"

/* Added to the cost of a corner that is no ear, so that it goes only when there is none. */
#define NO_EAR 1e30

typedef struct {
    FsCorner corner;
    int before, after;
    double cost;
    bool clipped;
} Link;

static double twice_area(FsVec2 a, FsVec2 b, FsVec2 c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static double ear_cost(const Link *links, int index)
{
    const Link *link = &links[index];
    const FsVec2 a = links[link->before].corner.at;
    const FsVec2 b = link->corner.at;
    const FsVec2 c = links[link->after].corner.at;
    const double diagonal = (c.x - a.x) * (c.x - a.x) + (c.y - a.y) * (c.y - a.y);
    const double area = twice_area(a, b, c);
    if (area <= 1e-9 * diagonal)
        return 2 * NO_EAR;
    for (int i = links[link->after].after; i != link->before; i = links[i].after) {
        const FsVec2 p = links[i].corner.at;
        if (twice_area(c, a, p) >= -1e-9 * diagonal && twice_area(a, b, p) >= 0 &&
            twice_area(b, c, p) >= 0)
            return NO_EAR;
    }
    /* Slivers wait: on a curved face they could turn over. */
    return diagonal * (1 + 0.05 * diagonal / area);
}

static int cheapest(const Link *links, int count)
{
    int best = -1;
    for (int i = 0; i < count; i++) {
        if (!links[i].clipped && (best < 0 || links[i].cost < links[best].cost))
            best = i;
    }
    return best;
}

static void price_all(Link *links, int count)
{
    for (int i = 0; i < count; i++) {
        if (!links[i].clipped)
            links[i].cost = ear_cost(links, i);
    }
}

void fs_polygon_fill(FsMesh *mesh, const FsCorner *corners, int count, bool flip)
{
    if (count < 3)
        return;
    g_autofree Link *links = g_new(Link, (gsize)count);
    for (int i = 0; i < count; i++)
        links[i] = (Link){corners[i], (i + count - 1) % count, (i + 1) % count, 0, false};
    price_all(links, count);
    for (int left = count; left >= 3; left--) {
        if (links[cheapest(links, count)].cost >= NO_EAR)
            price_all(links, count);
        Link *ear = &links[cheapest(links, count)];
        Link *before = &links[ear->before];
        Link *after = &links[ear->after];
        fs_mesh_add_triangle(mesh, (flip ? after : before)->corner.vertex, ear->corner.vertex,
                             (flip ? before : after)->corner.vertex);
        ear->clipped = true;
        before->after = ear->after;
        after->before = ear->before;
        before->cost = ear_cost(links, ear->before);
        after->cost = ear_cost(links, ear->after);
    }
}

double fs_chord_distance(FsVec3 from, FsVec3 to, FsVec3 point)
{
    const FsVec3 run = fs_sub(to, from);
    const double squared = fs_dot(run, run);
    const double share = squared > 0 ? fs_dot(fs_sub(point, from), run) / squared : 0;
    return fs_distance(fs_lerp(from, to, CLAMP(share, 0, 1)), point);
}

double fs_triangle_distance(FsVec3 a, FsVec3 b, FsVec3 c, FsVec3 point)
{
    const FsVec3 corners[] = {a, b, c, a};
    const FsVec3 normal = fs_unit(fs_cross(fs_sub(b, a), fs_sub(c, a)));
    double to_side = HUGE_VAL;
    bool over = true;
    for (int k = 0; k < 3; k++) {
        const FsVec3 inward = fs_cross(normal, fs_sub(corners[k + 1], corners[k]));
        over = over && fs_dot(inward, fs_sub(point, corners[k])) > 0;
        to_side = fmin(to_side, fs_chord_distance(corners[k], corners[k + 1], point));
    }
    return over ? fabs(fs_dot(fs_sub(point, a), normal)) : to_side;
}
