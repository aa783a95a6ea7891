/* Every face runs counter-clockwise about z first, and from toe to heel second; its normal is the
 * cross product of the two. An edge in a loop is its number, negative if the loop runs against it,
 * or 0 if it has shrunk to a point. */
#include "model/export/cad/brep.h"

#include "model/envelope/solid.h"

typedef struct {
    int vertex;
    FsVec3 position;
} Corner;

/* A band's start or end, all round the gear: for each patch of each pitch, where it begins and its
 * edge from there. */
typedef struct {
    Corner *corners;
    int *edges;
    int count;
} Border;

typedef struct {
    FsPart21 *file;
    const FsShell *shell;
    int teeth;
    GArray *faces; /* int */
} Brep;

static void clear_border(Border *border)
{
    g_free(border->corners);
    g_free(border->edges);
}

static Corner add_corner(const Brep *brep, FsVec3 position)
{
    const int point = fs_part21_point(brep->file, position);
    return (Corner){fs_part21_add(brep->file, "VERTEX_POINT('',#%d)", point), position};
}

static int add_edge(const Brep *brep, Corner from, Corner to, int curve)
{
    return fs_part21_add(brep->file, "EDGE_CURVE('',#%d,#%d,#%d,.T.)", from.vertex, to.vertex,
                         curve);
}

static int add_loop(const Brep *brep, const int *edges, int count, bool outer)
{
    g_autofree int *uses = g_new(int, (gsize)count);
    int used = 0;
    for (int i = 0; i < count; i++) {
        if (edges[i] != 0)
            uses[used++] = fs_part21_add(brep->file, "ORIENTED_EDGE('',*,*,#%d,.%c.)",
                                         ABS(edges[i]), edges[i] > 0 ? 'T' : 'F');
    }
    g_autofree char *list = fs_part21_list(uses, used, 1);
    const int loop = fs_part21_add(brep->file, "EDGE_LOOP('',%s)", list);
    return fs_part21_add(brep->file, "FACE_%sBOUND('',#%d,.T.)", outer ? "OUTER_" : "", loop);
}

static void add_face(const Brep *brep, const int *loops, int count, int surface, bool forward)
{
    g_autofree char *list = fs_part21_list(loops, count, 1);
    const int face = fs_part21_add(brep->file, "ADVANCED_FACE('',%s,#%d,.%c.)", list, surface,
                                   forward ? 'T' : 'F');
    g_array_append_val(brep->faces, face);
}

/* A face with one loop, on the surface that a line sweeps. */
static void add_turned_face(const Brep *brep, const int *edges, int count, FsVec3 from, FsVec3 to)
{
    bool forward = true;
    const int loop = add_loop(brep, edges, count, true);
    const int surface = fs_part21_revolution(brep->file, from, to, &forward);
    add_face(brep, &loop, 1, surface, forward);
}

static double turn_of(const Brep *brep, int tooth)
{
    return 2 * G_PI * tooth / brep->teeth;
}

/* Whether the patch lies on a cone, a cylinder or a plane. */
static bool is_turned(const Brep *brep, const FsPatch *patch)
{
    const FsContour *tip = &brep->shell->tooth->process.blank.tip;
    return fs_arc_is_tip(patch->label) && (tip->throat == 0 || tip->flare == 0);
}

static int *add_points(const Brep *brep, const FsVec3 *points, int count, int tooth)
{
    int *numbers = g_new(int, (gsize)count);
    for (int i = 0; i < count; i++)
        numbers[i] = fs_part21_point(brep->file, fs_turn_z(points[i], turn_of(brep, tooth)));
    return numbers;
}

static int add_curve(const Brep *brep, const FsSeam *seam, int tooth)
{
    g_autofree int *points = add_points(brep, seam->controls, fs_basis_count(seam->basis), tooth);
    return fs_part21_spline(brep->file, seam->basis, points);
}

static Border new_border(const Brep *brep, const FsBand *band)
{
    const int count = band->count * brep->teeth;
    return (Border){g_new0(Corner, (gsize)count), g_new0(int, (gsize)count), count};
}

/* A patch that has shrunk begins where the next one does. */
static void share_corners(Border *border, const FsBand *band, int end)
{
    for (int i = 2 * border->count - 1; i >= 0; i--) {
        if (band->patches[i % band->count].shrunk[end])
            border->corners[i % border->count] = border->corners[(i + 1) % border->count];
    }
}

/* Makes the corners and the edges that the border does not have yet. */
static void complete_border(const Brep *brep, Border *border, const FsBand *band, int end)
{
    for (int i = 0; i < border->count; i++) {
        const FsPatch *patch = &band->patches[i % band->count];
        if (!patch->shrunk[end] && border->corners[i].vertex == 0)
            border->corners[i] = add_corner(
                brep, fs_turn_z(fs_patch_corner(patch, end), turn_of(brep, i / band->count)));
    }
    share_corners(border, band, end);
    for (int i = 0; i < border->count; i++) {
        const FsPatch *patch = &band->patches[i % band->count];
        if (patch->shrunk[end] || border->edges[i] != 0)
            continue;
        const int curve = is_turned(brep, patch)
                              ? fs_part21_circle(brep->file, border->corners[i].position)
                              : add_curve(brep, patch->ends[end], i / band->count);
        border->edges[i] =
            add_edge(brep, border->corners[i], border->corners[(i + 1) % border->count], curve);
    }
}

/* The spaces end against the uncut blank. The two borders have only the lands in common, which are
 * the last patches of each pitch. */
static void add_walls(const Brep *brep, const Border *before, Border *after, const FsBand *band)
{
    const FsBlank *blank = &brep->shell->tooth->process.blank;
    const int counts[] = {before->count / brep->teeth, band->count};
    for (int tooth = 0; tooth < brep->teeth; tooth++) {
        const int from = (tooth + 1) * counts[0] - 1;
        const int to = (tooth + 1) * counts[1] - 1;
        after->corners[to + 1 - counts[1]] = before->corners[from + 1 - counts[0]];
        after->corners[to] = before->corners[from];
        after->edges[to] = before->edges[from];
    }
    complete_border(brep, after, band, 0);
    for (int tooth = 0; tooth < brep->teeth; tooth++) {
        int edges[FS_RING_MAX_ARCS + 1];
        int count = 0;
        for (int i = 0; i < counts[0] - 1; i++)
            edges[count++] = before->edges[tooth * counts[0] + i];
        for (int i = counts[1] - 2; i >= 0; i--)
            edges[count++] = -after->edges[tooth * counts[1] + i];
        const FsVec3 top = fs_turn_z(after->corners[(ptrdiff_t)tooth * counts[1]].position, G_PI);
        const double rise = (band->uncut ? 1 : -1) * brep->shell->tooth->depth / 100;
        add_turned_face(brep, edges, count, top,
                        fs_add_scaled(top, fs_blank_upward(blank, top), rise));
    }
}

/* The start of a band, from the end of the one before. */
static Border continue_border(const Brep *brep, const Border *before, const FsBand *band)
{
    Border after = new_border(brep, band);
    if (band[-1].uncut != band->uncut) {
        add_walls(brep, before, &after, band);
        return after;
    }
    for (int i = 0, from = 0; i < after.count; i++) {
        if (band->patches[i % band->count].shrunk[0])
            continue;
        while (before->edges[from] == 0)
            from++;
        after.corners[i] = before->corners[from];
        after.edges[i] = before->edges[from++];
    }
    share_corners(&after, band, 0);
    return after;
}

static void add_patch(const Brep *brep, const FsBand *band, int index, const int edges[4])
{
    const FsShell *shell = brep->shell;
    const FsPatch *patch = &band->patches[index % band->count];
    if (is_turned(brep, patch)) {
        const FsBlank *blank = &shell->tooth->process.blank;
        const double behind = fs_bearing(patch->net[0]) + turn_of(brep, index / band->count) + G_PI;
        FsVec3 line[2];
        for (int end = 0; end < 2; end++) {
            const double face = end ? blank->face.max : blank->face.min;
            line[end] = fs_blank_point(
                blank, (FsMeridian){face, fs_contour_height(&blank->tip, face)}, behind);
        }
        add_turned_face(brep, edges, 4, line[0], line[1]);
        return;
    }
    const FsBasis *along = patch->bases[FS_ALONG];
    const FsBasis *across = patch->bases[FS_ACROSS];
    g_autofree int *net = add_points(
        brep, patch->net, fs_basis_count(along) * fs_basis_count(across), index / band->count);
    const int loop = add_loop(brep, edges, 4, true);
    add_face(brep, &loop, 1, fs_part21_surface(brep->file, along, across, net), true);
}

static void add_band(const Brep *brep, const FsBand *band, const Border *start, const Border *end)
{
    g_autofree int *rails = g_new(int, (gsize)start->count);
    for (int i = 0; i < start->count; i++)
        rails[i] = add_edge(brep, start->corners[i], end->corners[i],
                            add_curve(brep, band->patches[i % band->count].rail, i / band->count));
    for (int i = 0; i < start->count; i++) {
        const int edges[] = {start->edges[i], rails[(i + 1) % start->count], -end->edges[i],
                             -rails[i]};
        add_patch(brep, band, i, edges);
    }
}

/* A border as a closed chain of edges, from one of its corners. */
typedef struct {
    const Border *border;
    int first;
} Chain;

/* The face of revolution between two chains, whose first corners lie in one plane through z unless
 * it is flat. */
static void add_between(const Brep *brep, Chain from, Chain to)
{
    const Corner ends[] = {from.border->corners[from.first], to.border->corners[to.first]};
    const int counts[] = {from.border->count, to.border->count};
    g_autofree int *edges = g_new(int, (gsize)(counts[0] + counts[1] + 2));
    int *back = edges + counts[0] + 1;
    for (int i = 0; i < counts[0]; i++)
        edges[i] = from.border->edges[(from.first + i) % counts[0]];
    for (int i = 0; i < counts[1]; i++)
        back[i] = -to.border->edges[(to.first + counts[1] - 1 - i) % counts[1]];

    if (fabs(ends[0].position.z - ends[1].position.z) < FS_PART21_LEVEL) {
        bool forward = true;
        const int plane =
            fs_part21_revolution(brep->file, ends[0].position, ends[1].position, &forward);
        int loops[2];
        loops[0] = add_loop(brep, edges, counts[0], forward);
        loops[1] = add_loop(brep, back, counts[1], !forward);
        add_face(brep, loops, 2, plane, forward);
        return;
    }
    back[-1] = add_edge(brep, ends[0], ends[1],
                        fs_part21_line(brep->file, ends[0].position, ends[1].position));
    back[counts[1]] = -back[-1];
    add_turned_face(brep, edges, counts[0] + counts[1] + 2, ends[0].position, ends[1].position);
}

static bool in_line(FsVec3 a, FsVec3 b, FsVec3 c)
{
    return fmax(fabs(a.z - b.z), fabs(b.z - c.z)) < FS_PART21_LEVEL;
}

/* Whether a flat ring lies between a point of the body's outline and its end. */
static bool has_flat_ahead(const FsHub *body, int point)
{
    for (const FsVec3 *at = &body->outline[point]; at + 1 < body->outline + FS_HUB_POINTS; at++) {
        if (fabs(at[0].z - at[1].z) < FS_PART21_LEVEL &&
            fs_distance(at[0], at[1]) >= FS_PART21_LEVEL)
            return true;
    }
    return false;
}

/* From the heel's border round the body to the toe's. The last flat ring takes up the angle between
 * the seams of the two ends. */
static void add_body(const Brep *brep, Chain heel, Chain toe)
{
    const FsHub body = fs_solid_hub(brep->shell->tooth);
    const FsVec3 start = heel.border->corners[heel.first].position;
    const FsVec3 finish = toe.border->corners[toe.first].position;
    Corner corners[FS_HUB_POINTS];
    int edges[FS_HUB_POINTS];
    Border circles[FS_HUB_POINTS];
    Chain last = heel;
    for (int i = 0; i < FS_HUB_POINTS; i++) {
        const bool rim = i == FS_HUB_POINTS - 1;
        if (in_line(last.border->corners[last.first].position, body.outline[i],
                    rim ? finish : body.outline[i + 1]) ||
            (!rim && fs_distance(body.outline[i], body.outline[i + 1]) < FS_PART21_LEVEL))
            continue;
        corners[i] =
            add_corner(brep, fs_turn_z(body.outline[i],
                                       fs_bearing(has_flat_ahead(&body, i) ? start : finish)));
        edges[i] = add_edge(brep, corners[i], corners[i],
                            fs_part21_circle(brep->file, corners[i].position));
        circles[i] = (Border){&corners[i], &edges[i], 1};
        add_between(brep, last, (Chain){&circles[i], 0});
        last = (Chain){&circles[i], 0};
    }
    add_between(brep, last, toe);
}

int fs_brep_add(FsPart21 *file, const FsShell *shell, FsProgress *progress, GError **error)
{
    g_autoptr(GArray) faces = g_array_new(FALSE, FALSE, sizeof(int));
    const Brep brep = {file, shell, shell->tooth->process.teeth, faces};
    const FsBand *first = fs_shell_band(shell, 0);
    const FsBand *last = fs_shell_band(shell, shell->bands->len - 1);
    Border toe = new_border(&brep, first);
    Border end = new_border(&brep, first);
    complete_border(&brep, &toe, first, 0);
    bool going = true;
    for (guint i = 0; i < shell->bands->len && going; i++) {
        const FsBand *band = fs_shell_band(shell, i);
        Border start = i > 0 ? continue_border(&brep, &end, band) : (Border){0};
        clear_border(&end);
        end = new_border(&brep, band);
        complete_border(&brep, &end, band, 1);
        add_band(&brep, band, i > 0 ? &start : &toe, &end);
        clear_border(&start);
        going = fs_progress_set(progress, (i + 1.0) / shell->bands->len, error);
    }
    if (going)
        add_body(&brep, (Chain){&end, fs_band_lowest_patch(shell, last, 1)},
                 (Chain){&toe, fs_band_lowest_patch(shell, first, 0)});
    clear_border(&end);
    clear_border(&toe);
    if (!going)
        return 0;

    g_autofree char *list = fs_part21_list(&g_array_index(faces, int, 0), (int)faces->len, 1);
    const int closed = fs_part21_add(file, "CLOSED_SHELL('',%s)", list);
    return fs_part21_add(file, "MANIFOLD_SOLID_BREP('%s',#%d)", shell->tooth->process.name, closed);
}
