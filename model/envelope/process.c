#include "model/envelope/tooth.h"

static bool same_contour(FsContour a, FsContour b)
{
    return a.base == b.base && a.slope == b.slope && a.throat == b.throat && a.flare == b.flare;
}

static bool same_segment(const FsSegment *a, const FsSegment *b)
{
    return fs_same_vector(a->start, b->start) && fs_same_vector(a->tangent, b->tangent) &&
           fs_same_vector(a->inward, b->inward) && a->speed == b->speed && a->turn == b->turn &&
           fs_same_range(a->u, b->u) && a->part == b->part && a->growth == b->growth;
}

bool fs_cut_equal(const FsCut *a, const FsCut *b)
{
    bool same = a->edge.count == b->edge.count && fs_chain_equal(&a->chain, &b->chain) &&
                a->start.sweep == b->start.sweep && a->start.roll == b->start.roll &&
                a->travel.limited == b->travel.limited &&
                fs_same_range(a->travel.sweep, b->travel.sweep) &&
                fs_same_range(a->travel.roll, b->travel.roll);
    for (int i = 0; same && i < a->edge.count; i++)
        same = same_segment(&a->edge.segments[i], &b->edge.segments[i]);
    return same;
}

static bool same_blank(const FsBlank *a, const FsBlank *b)
{
    return a->cone_cos == b->cone_cos && a->cone_sin == b->cone_sin && a->apex == b->apex &&
           fs_same_range(a->face, b->face) && same_contour(a->tip, b->tip) &&
           same_contour(a->pitch, b->pitch) && same_contour(a->root, b->root) &&
           a->bore_radius == b->bore_radius && a->web == b->web && a->root_kind == b->root_kind;
}

bool fs_process_equal(const FsProcess *a, const FsProcess *b)
{
    bool same =
        g_str_equal(a->name, b->name) && a->teeth == b->teeth && same_blank(&a->blank, &b->blank);
    for (int side = 0; same && side < FS_SIDES; side++)
        same = g_str_equal(a->side_names[side], b->side_names[side]) &&
               g_str_equal(a->sections[side], b->sections[side]) &&
               fs_cut_equal(&a->cuts[side], &b->cuts[side]);
    return same;
}
