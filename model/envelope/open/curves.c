/* Curves on the sheet, and its parts for drawing. */
#include "model/envelope/open/sheet-private.h"
#include "model/geometry/root.h"

/* The links that meet at a mark, each as its index + 1. */
typedef struct {
    guint links[2];
} Joint;

static void follow(GArray *curve, const GArray *marks, const GArray *links, Joint *joints, guint at)
{
    FsSheetMark mark = *fs_sheet_mark(marks, at);
    for (mark.first = true; joints[at].links[0] || joints[at].links[1]; mark.first = false) {
        const guint number = MAX(joints[at].links[0], joints[at].links[1]);
        const FsSheetLink *link = &g_array_index(links, FsSheetLink, number - 1);
        for (int i = 0; i < 4; i++)
            if (joints[link->ends[i / 2]].links[i % 2] == number)
                joints[link->ends[i / 2]].links[i % 2] = 0;
        mark.kind = link->kind;
        if (mark.first)
            g_array_append_val(curve, mark);
        at = link->ends[link->ends[0] == at];
        mark = *fs_sheet_mark(marks, at);
        mark.kind = link->kind;
        mark.first = false;
        g_array_append_val(curve, mark);
    }
}

GArray *fs_sheet_chain(const GArray *marks, const GArray *links)
{
    GArray *curve = g_array_new(FALSE, FALSE, sizeof(FsSheetMark));
    g_autofree Joint *joints = g_new0(Joint, marks->len + 1);
    for (guint i = 0; i < links->len; i++) {
        for (int end = 0; end < 2; end++) {
            Joint *joint = &joints[g_array_index(links, FsSheetLink, i).ends[end]];
            joint->links[joint->links[0] != 0] = i + 1;
        }
    }
    /* Open polylines first, each from one of its ends; what is left is closed. */
    for (guint i = 0; i < marks->len; i++)
        if (!joints[i].links[0] != !joints[i].links[1])
            follow(curve, marks, links, joints, i);
    for (guint i = 0; i < marks->len; i++)
        follow(curve, marks, links, joints, i);
    return curve;
}

static double miss(const FsCondition *level, FsVec3 position, FsParams at)
{
    return (level->kind == FS_CONDITION_PLANE ? fs_dot(level->normal, position)
                                              : fs_params_dot(level->weights, at)) -
           level->value;
}

static double condition_level(const FsSheet *sheet G_GNUC_UNUSED, const FsJet *jet,
                              gconstpointer level)
{
    return miss(level, jet->position, jet->at);
}

typedef struct {
    const FsSheet *sheet;
    FsCondition level;
    GHashTable *known; /* the mark on each link of twins */
    GArray *marks, *links;
} Tracer;

static guint add_mark(Tracer *tracer, const FsJet *jet)
{
    const FsSheetMark mark = {.point = fs_jet_point(&tracer->sheet->cut, jet)};
    g_array_append_val(tracer->marks, mark);
    return tracer->marks->len - 1;
}

static guint mark_between(Tracer *tracer, guint from, guint to)
{
    gpointer key = fs_sheet_link_key(fs_sheet_node(tracer->sheet, from)->twin,
                                     fs_sheet_node(tracer->sheet, to)->twin);
    gpointer known = NULL;
    if (g_hash_table_lookup_extended(tracer->known, key, NULL, &known))
        return GPOINTER_TO_UINT(known);
    const FsJet jet =
        fs_sheet_cross(tracer->sheet, from, to, (FsSheetLevel){condition_level, &tracer->level});
    const guint mark = add_mark(tracer, &jet);
    g_hash_table_insert(tracer->known, key, GUINT_TO_POINTER(mark));
    return mark;
}

static void add_spans(Tracer *tracer, FsSheetLink whole, int segment, int steps)
{
    const FsSolver *solver = &tracer->sheet->solver;
    const FsParams from = fs_sheet_mark(tracer->marks, whole.ends[0])->point.at;
    const FsParams to = fs_sheet_mark(tracer->marks, whole.ends[1])->point.at;
    const double length = fs_solver_length(solver, fs_params_step(to, from, -1));
    for (int i = 1; i < steps; i++) {
        const FsParams guess = fs_params_mix(from, to, (double)i / steps);
        FsJet jet;
        if (!fs_solve_nearest(solver, segment, tracer->level, guess, &jet) ||
            fs_solver_length(solver, fs_params_step(jet.at, guess, -1)) > length / 2)
            continue;
        const FsSheetLink link = {{whole.ends[0], add_mark(tracer, &jet)}, whole.kind};
        g_array_append_val(tracer->links, link);
        whole.ends[0] = link.ends[1];
    }
    g_array_append_val(tracer->links, whole);
}

GArray *fs_sheet_contour(const FsSheet *sheet, FsCondition level, int steps)
{
    g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(FsSheetMark));
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(FsSheetLink));
    g_autofree bool *below = g_new0(bool, sheet->nodes->len);
    /* Nodes that lie on the level, but for rounding, all count as above it. */
    const double noise = 1e-11 * (fabs(level.value) + sheet->solver.size);
    for (guint i = 0; i < sheet->nodes->len; i++) {
        const FsPoint *point = &fs_sheet_twin(sheet, i)->point;
        below[i] = miss(&level, point->position, point->at) < -noise;
    }
    Tracer tracer = {sheet, level, known, marks, links};
    for (guint i = 0; i < sheet->facets->len; i++) {
        const FsFacet *facet = fs_sheet_facet(sheet, i);
        FsSheetLink link = {.kind = facet->kind};
        int found = 0;
        for (int k = 0; k < 3; k++)
            if (below[facet->corner[k]] != below[facet->corner[(k + 1) % 3]])
                link.ends[found++ % 2] =
                    mark_between(&tracer, facet->corner[k], facet->corner[(k + 1) % 3]);
        if (found > 0)
            add_spans(&tracer, link, fs_sheet_node(sheet, facet->corner[0])->segment, steps);
    }
    return fs_sheet_chain(marks, links);
}

static bool share_a_limit(const FsSheet *sheet, FsParams a, FsParams b)
{
    for (FsParam param = 0; param < FS_PARAM_COUNT; param++) {
        const double sum = fs_range_share(sheet->ranges[param], fs_param_of(a, param)) +
                           fs_range_share(sheet->ranges[param], fs_param_of(b, param));
        if (fabs(sum - 1) > 1 - 1e-9)
            return true;
    }
    return false;
}

GArray *fs_sheet_rim(const FsSheet *sheet)
{
    GArray *curve = g_array_new(FALSE, FALSE, sizeof(FsSheetMark));
    for (guint i = 0; i < sheet->facets->len; i++) {
        const FsFacet *facet = fs_sheet_facet(sheet, i);
        for (int k = 0; k < 3; k++) {
            const FsPoint *from = &fs_sheet_node(sheet, facet->corner[k])->point;
            const FsPoint *to = &fs_sheet_node(sheet, facet->corner[(k + 1) % 3])->point;
            if (share_a_limit(sheet, from->at, to->at))
                g_array_append_vals(
                    curve,
                    (FsSheetMark[]){{*from, facet->kind, 0, true}, {*to, facet->kind, 0, false}},
                    2);
        }
    }
    return curve;
}

FsCurves *fs_sheet_curves(const GArray *curve, unsigned kinds)
{
    FsCurves *curves = fs_curves_new();
    for (guint i = 0; i < curve->len; i++) {
        const FsSheetMark *mark = fs_sheet_mark(curve, i);
        if (mark->first || !(kinds & FS_SHEET_BIT(mark->kind))) {
            fs_curves_break(curves);
            continue;
        }
        if (!curves->open)
            fs_curves_add(curves, mark[-1].point.position);
        fs_curves_add(curves, mark->point.position);
    }
    return curves;
}

static FsVertex vertex_between(const FsPoint *from, const FsPoint *to, double share)
{
    FsVertex vertex = fs_point_vertex(share < 0.5 ? from : to);
    vertex.position = fs_lerp(from->position, to->position, share);
    vertex.normal = fs_unit(fs_lerp(from->normal, to->normal, share));
    return vertex;
}

/* The mesh's first vertices are the sheet's nodes. */
static void add_facet(FsMesh *mesh, const FsSheet *sheet, const FsFacet *facet, double last_roll)
{
    guint32 kept[4];
    int count = 0;
    const FsPoint *points[3];
    for (int k = 0; k < 3; k++)
        points[k] = &fs_sheet_node(sheet, facet->corner[k])->point;
    for (int k = 0; k < 3; k++) {
        const FsPoint *to = points[(k + 1) % 3];
        const FsRange rolls = {points[k]->at.roll, to->at.roll};
        if (rolls.min <= last_roll)
            kept[count++] = facet->corner[k];
        if ((rolls.min <= last_roll) != (rolls.max <= last_roll))
            kept[count++] = fs_mesh_add_vertex(
                mesh, vertex_between(points[k], to, fs_range_share(rolls, last_roll)));
    }
    const FsVec3 facing = fs_cross(fs_sub(points[1]->position, points[0]->position),
                                   fs_sub(points[2]->position, points[0]->position));
    const int flip = fs_dot(facing, points[0]->normal) < 0;
    for (int i = 2; i < count; i++)
        fs_mesh_add_triangle(mesh, kept[0], kept[i - 1 + flip], kept[i - flip]);
}

FsMesh *fs_sheet_mesh(const FsSheet *sheet, unsigned kinds, double last_roll)
{
    FsMesh *mesh = fs_mesh_new();
    for (guint i = 0; i < sheet->nodes->len; i++)
        fs_mesh_add_vertex(mesh, fs_point_vertex(&fs_sheet_node(sheet, i)->point));
    for (guint i = 0; i < sheet->facets->len; i++)
        if (kinds & FS_SHEET_BIT(fs_sheet_facet(sheet, i)->kind))
            add_facet(mesh, sheet, fs_sheet_facet(sheet, i), last_roll);
    return mesh;
}

typedef struct {
    const FsCut *cut;
    const FsCondition *plane;
    FsParams from, to;
} Chord;

static double height_at(double share, gpointer data)
{
    const Chord *chord = data;
    const FsParams at = fs_params_mix(chord->from, chord->to, share);
    return miss(chord->plane, fs_cut_position(chord->cut, at), at);
}

static double finer_line(const FsSheet *sheet, FsParam param, int index, int steps)
{
    const FsSheetLine *line = fs_sheet_line(sheet, param, index / steps);
    return index % steps ? fs_mix(line->value, line[1].value, (double)(index % steps) / steps)
                         : line->value;
}

typedef struct {
    FsParams at;
    double height;
} Corner;

static void slice_cell(FsCurves *curves, Chord chord, const Corner *const corners[4])
{
    int found = 0;
    for (int k = 0; k < 4; k++) {
        const Corner *to = corners[(k + 1) % 4];
        if ((corners[k]->height < 0) == (to->height < 0))
            continue;
        chord.from = corners[k]->at;
        chord.to = to->at;
        double share = corners[k]->height / (corners[k]->height - to->height);
        fs_find_root((gsl_function){height_at, &chord}, (FsRange){0, 1}, 1e-9, &share);
        fs_curves_add(curves,
                      fs_cut_position(chord.cut, fs_params_mix(chord.from, chord.to, share)));
        if (++found % 2 == 0)
            fs_curves_break(curves);
    }
}

FsCurves *fs_sheet_slice(const FsSheet *sheet, FsParam held, double value, FsCondition plane,
                         int steps)
{
    const FsParam first = (held + 1) % FS_PARAM_COUNT;
    const FsParam second = (held + 2) % FS_PARAM_COUNT;
    const int cols = ((int)sheet->lines[first]->len - 1) * steps + 1;
    const int rows = ((int)sheet->lines[second]->len - 1) * steps + 1;
    g_autofree Corner *grid = g_new0(Corner, (gsize)rows * (gsize)cols);
    FsCurves *curves = fs_curves_new();
    for (int i = 0; i < rows * cols; i++) {
        FsParams at = {value, value, value};
        at = fs_params_with(at, first, finer_line(sheet, first, i % cols, steps));
        at = fs_params_with(at, second, finer_line(sheet, second, i / cols, steps));
        grid[i] = (Corner){at, miss(&plane, fs_cut_position(&sheet->cut, at), at)};
        if (i >= cols && i % cols > 0)
            slice_cell(curves, (Chord){.cut = &sheet->cut, .plane = &plane},
                       (const Corner *const[]){&grid[i], &grid[i - 1], &grid[i - cols - 1],
                                               &grid[i - cols]});
    }
    return curves;
}
