#include "model/export/cad/facets.h"

#include "model/envelope/solid.h"
#include "model/export/cad/sites.h"
#include "model/geometry/polygon.h"

enum {
    MAX_SPLITS = 24
};

/* The share of the tolerance that the faces of the blank may take. */
#define AIM 0.9

typedef struct {
    FsMesh *mesh;
    const FsShell *shell;
    const FsBlank *blank;
    double pitch;
    int steps; /* of the body, in a pitch */
} Facets;

static guint32 add_vertex(FsMesh *mesh, FsVec3 position)
{
    return fs_mesh_add_vertex(mesh, (FsVertex){.position = position, .part = FS_PART_NONE});
}

/* A vertex of a patch, and its place along and across it. */
typedef struct {
    guint32 vertex;
    double at[2];
} Knot;

typedef struct {
    Knot corners[3];
} Cell;

/* Adds the vertex half-way along a side that lies on a seam, if the patch beyond has one there. */
static bool add_stitch(const Facets *facets, const FsBand *band, int index, const Knot *from,
                       const Knot *to, Knot *stitch)
{
    for (int way = 0; way < 2; way++)
        stitch->at[way] = fs_halfway((FsRange){from->at[way], to->at[way]});
    const double share = stitch->at[FS_ALONG];
    const double face = stitch->at[FS_ACROSS];
    if (share == 0 || share == 1) {
        const int rail = index + (int)share;
        if (!fs_sites_hold(band->patches[rail % band->count].rail->stitches, face))
            return false;
        stitch->vertex =
            add_vertex(facets->mesh, fs_band_rail_point(facets->shell, band, rail, face));
        return true;
    }
    const FsSeam *seam = band->patches[index].ends[face == band->faces.max];
    if ((face != band->faces.min && face != band->faces.max) ||
        !fs_sites_hold(seam->stitches, share))
        return false;
    stitch->vertex = add_vertex(facets->mesh, fs_seam_point(seam, share));
    return true;
}

/* Empties a stack of Cell into the mesh. */
static void add_cells(const Facets *facets, const FsBand *band, int index, GArray *stack)
{
    while (stack->len > 0) {
        const Cell cell = g_array_index(stack, Cell, stack->len - 1);
        const Knot *own = cell.corners;
        g_array_set_size(stack, stack->len - 1);
        Knot stitch;
        int side = 0;
        while (side < 3 &&
               !add_stitch(facets, band, index, &own[side], &own[(side + 1) % 3], &stitch))
            side++;
        if (side == 3)
            fs_mesh_add_triangle(facets->mesh, own[0].vertex, own[1].vertex, own[2].vertex);
        for (int half = 0; half < 2 && side < 3; half++) {
            Cell part = cell;
            part.corners[(side + half) % 3] = stitch;
            g_array_append_val(stack, part);
        }
    }
}

static void add_patch(const Facets *facets, const FsBand *band, int index)
{
    const FsPatch *patch = &band->patches[index];
    const GArray *shares = fs_basis_sites(patch->bases[FS_ALONG]);
    const GArray *faces = fs_basis_sites(patch->bases[FS_ACROSS]);
    const int width = (int)shares->len;
    const int count = width * (int)faces->len;
    g_autofree Knot *knots = g_new(Knot, (gsize)count);
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(Cell));
    for (int i = 0; i < count; i++) {
        knots[i] = (Knot){add_vertex(facets->mesh, patch->net[i]),
                          {fs_site(shares, i % width), fs_site(faces, i / width)}};
        if (i < width || i % width == 0)
            continue;
        const Knot *from = &knots[i - width - 1];
        const Knot *to = &knots[i - 1];
        const int diagonal = fs_cell_diagonal(&patch->net[i - width - 1], &patch->net[i - 1]);
        const Cell cells[] = {{{from[0], from[1], to[1 - diagonal]}},
                              {{from[diagonal], to[1], to[0]}}};
        add_cells(facets, band, index, g_array_append_vals(stack, cells, 2));
    }
}

/* Appends the points of `count` patches at one end of a band, from the patch `first` and on into
 * the next pitch, with the corner that follows them. */
static void trace_border(const Facets *facets, const FsBand *band, int end, int first, int count,
                         GArray *points)
{
    for (int i = first; i <= first + count; i++) {
        const FsSeam *seam = band->patches[i % band->count].ends[end];
        const int length = i < first + count ? (int)seam->stitches->len - 1 : 1;
        for (int k = 0; k < length; k++) {
            const FsVec3 point = fs_turn_z(fs_seam_point(seam, fs_site(seam->stitches, k)),
                                           i < band->count ? 0 : facets->pitch);
            g_array_append_val(points, point);
        }
    }
}

/* A triangle in a section. Side k runs from corner k to the next. */
typedef struct {
    FsVec3 corners[3];
    bool fixed[3]; /* the side is shared with another face, and must stay whole */
    int splits;
} Facet;

/* Halves the sides that stray from the section's cone. The fate of a side depends on it alone, so
 * the triangles on either hand of it agree. */
static void add_on_cone(const Facets *facets, double face, Facet whole)
{
    Facet stack[MAX_SPLITS + 2] = {whole};
    for (int count = 1; count > 0;) {
        const Facet facet = stack[--count];
        double worst = AIM * facets->shell->tolerance;
        int side = -1;
        FsVec3 middle = FS_ORIGIN;
        for (int k = 0; k < 3 && facet.splits < MAX_SPLITS; k++) {
            const FsVec3 chord =
                fs_scale(fs_add(facet.corners[k], facet.corners[(k + 1) % 3]), 0.5);
            const double sag = face - fs_blank_meridian(facets->blank, chord).face;
            if (!facet.fixed[k] && fabs(sag) > worst) {
                worst = fabs(sag);
                side = k;
                middle = fs_add_scaled(chord, fs_blank_along(facets->blank, chord), sag);
            }
        }
        if (side < 0) {
            const guint32 first = add_vertex(facets->mesh, facet.corners[0]);
            add_vertex(facets->mesh, facet.corners[1]);
            add_vertex(facets->mesh, facet.corners[2]);
            fs_mesh_add_triangle(facets->mesh, first, first + 1, first + 2);
            continue;
        }
        for (int half = 0; half < 2; half++) {
            Facet *part = &stack[count++];
            *part = facet;
            part->corners[(side + half) % 3] = middle;
            part->fixed[(side + 2 - half) % 3] = false;
            part->splits++;
        }
    }
}

/* Fills a polygon in a section, which runs counter-clockwise seen from the heel. */
static void fill_section(const Facets *facets, const GArray *points, bool toward_heel)
{
    g_autoptr(FsMesh) flat = fs_mesh_new();
    const guint count = points->len;
    g_autofree FsCorner *corners = g_new(FsCorner, count);
    const FsVec3 first = g_array_index(points, FsVec3, 0);
    for (guint i = 0; i < count; i++) {
        const FsVec3 point = g_array_index(points, FsVec3, i);
        const double turn = fs_turn_between(first, point);
        const FsVec2 at = fs_blank_unroll(facets->blank, point, turn);
        corners[i] = (FsCorner){{-at.x, at.y}, add_vertex(flat, point)};
    }
    fs_polygon_fill(flat, corners, (int)count, !toward_heel);
    for (guint t = 0; t < flat->triangles->len; t++) {
        const guint32 *own = g_array_index(flat->triangles, FsTriangle, t).corner;
        Facet facet = {0};
        for (int k = 0; k < 3; k++) {
            const guint32 apart = (own[(k + 1) % 3] + count - own[k]) % count;
            facet.corners[k] = fs_mesh_vertex(flat, own[k])->position;
            facet.fixed[k] = apart == 1 || apart == count - 1;
        }
        add_on_cone(facets, fs_blank_meridian(facets->blank, first).face, facet);
    }
}

/* Where a space ends against the uncut blank. */
static void add_wall(const Facets *facets, const FsBand *cut, const FsBand *uncut)
{
    const int end = uncut > cut ? 1 : 0;
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(FsVec3));
    g_autoptr(GArray) space = g_array_new(FALSE, FALSE, sizeof(FsVec3));
    trace_border(facets, uncut, 1 - end, 0, 1, points);
    trace_border(facets, cut, end, 0, cut->count - 1, space);
    for (guint i = space->len - 2; i > 0; i--)
        g_array_append_val(points, g_array_index(space, FsVec3, i));
    fill_section(facets, points, end == 0);
}

static FsVec3 body_point(const Facets *facets, FsVec3 outline, double step)
{
    return fs_turn_z(outline, step * facets->pitch / facets->steps);
}

static void add_end(const Facets *facets, const FsBand *band, int end, FsVec3 rim)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(FsVec3));
    trace_border(facets, band, end, fs_band_lowest_patch(facets->shell, band, end), band->count,
                 points);
    const FsVec3 first = g_array_index(points, FsVec3, 0);
    const double start = round(fs_bearing(first) * facets->steps / facets->pitch);
    for (int i = facets->steps; i >= 0; i--) {
        const FsVec3 point = body_point(facets, rim, start + i);
        g_array_append_val(points, point);
    }
    fill_section(facets, points, end == 1);
}

static void add_body(const Facets *facets, const FsHub *body)
{
    for (int i = 0; i < FS_HUB_POINTS; i++) {
        for (int k = 0; k <= facets->steps; k++)
            add_vertex(facets->mesh, body_point(facets, body->outline[i], k));
        if (i > 0)
            fs_mesh_join_strips(facets->mesh, (guint)facets->steps + 1);
    }
}

FsMesh *fs_facets_sector(const FsShell *shell)
{
    const FsHub body = fs_solid_hub(shell->tooth);
    Facets facets = {fs_mesh_new(), shell, &shell->tooth->process.blank, fs_shell_pitch(shell), 0};

    /* A chord that spans θ of a circle strays r·θ²/8 from it. */
    double radius = 0;
    for (int i = 0; i < FS_HUB_POINTS; i++)
        radius = fmax(radius, body.outline[i].x);
    facets.steps = MAX(2, (int)ceil(facets.pitch / sqrt(8 * AIM * shell->tolerance / radius)));

    const FsBand *first = fs_shell_band(shell, 0);
    const FsBand *last = fs_shell_band(shell, shell->bands->len - 1);
    for (const FsBand *band = first; band <= last; band++) {
        for (int i = 0; i < band->count; i++)
            add_patch(&facets, band, i);
        if (band > first && band->uncut != band[-1].uncut)
            add_wall(&facets, band - band->uncut, band - !band->uncut);
    }
    add_end(&facets, first, 0, body.outline[FS_HUB_POINTS - 1]);
    add_end(&facets, last, 1, body.outline[0]);
    add_body(&facets, &body);
    return facets.mesh;
}
