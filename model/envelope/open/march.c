/* Marching cubes in the space of the three parameters. It asks nothing of the envelope's shape, and
 * so finds every branch that is wider than a cell, closed ones and folds too. */
#include "model/envelope/open/sheet-private.h"
#include "model/error.h"

#define NONE G_MAXUINT
/* The sine below which the sweep moves a point along the edge, and not across it. */
#define LEAST_SINE 1e-9

typedef struct {
    FsSheet *sheet;
    int counts[FS_PARAM_COUNT], strides[FS_PARAM_COUNT];
    double *values;    /* of f, at each point of the grid */
    GHashTable *nodes; /* by link of the grid, which is 3 × its first point + its parameter */
    bool swept, moved; /* the sweep makes a surface somewhere, and the roll moves it off itself */
} Grid;

static int index_along(const Grid *grid, int point, FsParam param)
{
    return point / MAX(grid->strides[param], 1) % MAX(grid->counts[param], 1);
}

static const FsSheetLine *line_of(const Grid *grid, int point, FsParam param)
{
    return fs_sheet_line(grid->sheet, param, index_along(grid, point, param));
}

static FsParams params_of(const Grid *grid, int point)
{
    return (FsParams){line_of(grid, point, FS_PARAM_U)->value,
                      line_of(grid, point, FS_PARAM_SWEEP)->value,
                      line_of(grid, point, FS_PARAM_ROLL)->value};
}

/* Whether there is a next point that way on the same segment of the edge. */
static bool has_link(const Grid *grid, int point, FsParam param)
{
    const FsSheetLine *line = line_of(grid, point, param);
    return index_along(grid, point, param) + 1 < grid->counts[param] &&
           line[1].segment == line->segment;
}

/* Where two segments meet, both take the same value, so that their branches join. */
static void sample(Grid *grid, int total)
{
    for (int point = 0; point < total; point++) {
        const FsSheetLine *line = line_of(grid, point, FS_PARAM_U);
        if (index_along(grid, point, FS_PARAM_U) > 0 && line[-1].segment != line->segment) {
            grid->values[point] = grid->values[point - 1];
            continue;
        }
        FsJet jet;
        fs_jet_evaluate(&grid->sheet->cut, line->segment, params_of(grid, point), &jet);
        grid->values[point] = fs_sheet_meshing(grid->sheet, &jet);
        grid->swept = grid->swept || fs_length(fs_cross(jet.tangent, jet.velocity.sweep)) >
                                         LEAST_SINE * grid->sheet->solver.metric.sweep;
        grid->moved = grid->moved || fabs(jet.meshing) > grid->values[point] - jet.meshing;
    }
}

/* The sheet is solved for the parameter whose lines of the grid it crosses most often. */
static void choose_chart(Grid *grid, int total)
{
    static const FsParam charts[FS_PARAM_COUNT][2] = {
        {FS_PARAM_SWEEP, FS_PARAM_ROLL}, {FS_PARAM_ROLL, FS_PARAM_U}, {FS_PARAM_SWEEP, FS_PARAM_U}};
    FsSheet *sheet = grid->sheet;
    double most = -1;
    for (FsParam param = 0; param < FS_PARAM_COUNT; param++) {
        int crossings = 0;
        for (int point = 0; point + grid->strides[param] < total; point++)
            crossings +=
                (grid->values[point] < 0) != (grid->values[point + grid->strides[param]] < 0) &&
                has_link(grid, point, param);
        if ((double)crossings * grid->counts[param] > most) {
            most = (double)crossings * grid->counts[param];
            sheet->solved = param;
        }
    }
    sheet->across = charts[sheet->solved][0];
    sheet->along = charts[sheet->solved][1];
}

static guint node_on(Grid *grid, int point, FsParam param)
{
    const int link = FS_PARAM_COUNT * point + (int)param;
    gpointer known = NULL;
    if (g_hash_table_lookup_extended(grid->nodes, GINT_TO_POINTER(link), NULL, &known))
        return GPOINTER_TO_UINT(known);
    const int next = point + grid->strides[param];
    const FsSheetLine *line = line_of(grid, point, FS_PARAM_U);
    FsJet jet;
    guint node = NONE;
    if (fs_sheet_root(grid->sheet, line->segment,
                      (FsParams[]){params_of(grid, point), params_of(grid, next)},
                      (double[]){grid->values[point], grid->values[next]}, &jet))
        node = fs_sheet_add_node(grid->sheet, &jet);
    g_hash_table_insert(grid->nodes, GINT_TO_POINTER(link), GUINT_TO_POINTER(node));
    if (node != NONE && param != FS_PARAM_U && index_along(grid, point, FS_PARAM_U) > 0 &&
        line[-1].segment != line->segment) {
        const guint twin = node_on(grid, point - 1, param);
        g_array_index(grid->sheet->nodes, FsSheetNode, node).twin = twin == NONE ? node : twin;
    }
    return node;
}

static void add_polygon(FsSheet *sheet, const guint *nodes, int count)
{
    for (int i = 0; i < count; i++)
        if (nodes[i] == NONE)
            return;
    for (int i = 2; i < count; i++) {
        const FsFacet facet = {{nodes[0], nodes[i - 1], nodes[i]}, FS_SHEET_REAL};
        g_array_append_val(sheet->facets, facet);
    }
}

/* A corner of a cell has one bit for each parameter, and a link is 3 × its lower corner + its
 * parameter. */
static int link_between(unsigned a, unsigned b)
{
    return (int)(FS_PARAM_COUNT * (a & b) + ((a ^ b) >> 1U));
}

/* Going round each face counter-clockwise, the curve that enters the negative corners is joined to
 * the next that leaves them. Neighbouring cells then agree, and the links form closed polygons. */
static void join_links(unsigned negative, int next[24])
{
    static const unsigned faces[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                         {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
    for (int link = 0; link < 24; link++)
        next[link] = -1;
    for (int face = 0; face < 6; face++) {
        const unsigned *round = faces[face];
        for (int i = 0; i < 4; i++) {
            if ((negative >> round[i] & 1U) || !(negative >> round[(i + 1) % 4] & 1U))
                continue;
            int last = i + 1;
            while (negative >> round[(last + 1) % 4] & 1U)
                last++;
            next[link_between(round[i], round[(i + 1) % 4])] =
                link_between(round[last % 4], round[(last + 1) % 4]);
        }
    }
}

static void march_cell(Grid *grid, int point)
{
    int corners[8];
    unsigned negative = 0;
    for (unsigned corner = 0; corner < 8; corner++) {
        corners[corner] = point;
        for (FsParam param = 0; param < FS_PARAM_COUNT; param++)
            corners[corner] += (int)(corner >> param & 1U) * grid->strides[param];
        negative |= (unsigned)(grid->values[corners[corner]] < 0) << corner;
    }
    if (negative == 0 || negative == 0xffU || !has_link(grid, point, FS_PARAM_U) ||
        !has_link(grid, point, FS_PARAM_SWEEP))
        return;
    int next[24];
    join_links(negative, next);
    for (int first = 0; first < 24; first++) {
        guint nodes[12];
        int count = 0;
        for (int link = first; next[link] >= 0;) {
            nodes[count++] =
                node_on(grid, corners[link / FS_PARAM_COUNT], (FsParam)(link % FS_PARAM_COUNT));
            const int following = next[link];
            next[link] = -1;
            link = following;
        }
        add_polygon(grid->sheet, nodes, count);
    }
}

gboolean fs_sheet_march(FsSheet *sheet, const char *section, GError **error)
{
    Grid grid = {.sheet = sheet};
    int total = 1;
    for (FsParam param = 0; param < FS_PARAM_COUNT; param++) {
        grid.counts[param] = (int)sheet->lines[param]->len;
        grid.strides[param] = total;
        total *= grid.counts[param];
    }
    g_autofree double *values = g_new0(double, (gsize)total);
    g_autoptr(GHashTable) nodes = g_hash_table_new(NULL, NULL);
    grid.values = values;
    grid.nodes = nodes;
    sample(&grid, total);
    if (!grid.swept)
        return fs_fail(error, FS_ERROR_CUT, section,
                       "The sweep only moves the edge along itself, and so makes no surface.");
    if (!grid.moved)
        return fs_fail(
            error, FS_ERROR_CUT, section,
            "There is no envelope: the roll only slides the swept surface along itself.");
    choose_chart(&grid, total);
    const int diagonal = grid.strides[0] + grid.strides[1] + grid.strides[2];
    for (int point = 0; point + diagonal < total; point++)
        march_cell(&grid, point);
    return sheet->facets->len > 0 ||
           fs_fail(error, FS_ERROR_CUT, section,
                   "There is no envelope within these ranges of sweep and roll: the roll moves "
                   "every point of the swept surface across that surface, and none along it.");
}
