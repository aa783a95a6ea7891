#include "model/export/cad/exact.h"

#include "model/export/cad/bands.h"

/* Each of these two begins with its key. */
typedef struct {
    double share;
    FsVec3 position;
} Known;

typedef struct {
    double face;
    FsRing *ring;
    int end;           /* 0 or 1 at the band's start or end, else −1 */
    GPtrArray *points; /* for each patch, a set of Known */
} Section;

/* GLib's own hash of a double sees little of the halves and quarters that sites are. */
static guint hash_site(gconstpointer key)
{
    guint64 bits = 0;
    memcpy(&bits, key, sizeof bits);
    return (guint)((bits ^ (bits >> 32U)) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15) >> 32U);
}

static void free_section(gpointer data)
{
    Section *section = data;
    fs_ring_free(section->ring);
    g_ptr_array_unref(section->points);
    g_free(section);
}

FsExact *fs_exact_new(const FsShell *shell, const FsBand *band)
{
    FsExact *exact = g_new(FsExact, 1);
    *exact =
        (FsExact){shell, band, g_hash_table_new_full(hash_site, g_double_equal, free_section, NULL),
                  FS_FIT_HOLDS, band->faces.min};
    return exact;
}

void fs_exact_free(FsExact *exact)
{
    g_hash_table_unref(exact->sections);
    g_free(exact);
}

static FsFitStatus cut_section(const FsExact *exact, Section *section)
{
    const FsBand *band = exact->band;
    const FsJoin join = section->end >= 0 || band->uncut
                            ? band->joins[MAX(section->end, 0)]
                            : (FsJoin){section->face, exact->shell->least};
    if (!fs_ring_cut(section->ring, join.face, join.least))
        return FS_FIT_UNSOLVED;
    if (band->uncut)
        fs_ring_cover(section->ring, section->face);
    return section->end >= 0 || fs_band_fits(band, section->ring) ? FS_FIT_HOLDS : FS_FIT_STRAYED;
}

static Section *section_at(FsExact *exact, double face)
{
    const FsBand *band = exact->band;
    Section *section = g_hash_table_lookup(exact->sections, &face);
    if (section)
        return section;
    section = g_new(Section, 1);
    *section = (Section){face, fs_ring_new(exact->shell->tooth, exact->shell->strips), -1,
                         g_ptr_array_new_with_free_func((GDestroyNotify)g_hash_table_unref)};
    if (face == band->faces.min || face == band->faces.max)
        section->end = face == band->faces.max;
    for (int i = 0; i < band->count; i++)
        g_ptr_array_add(section->points,
                        g_hash_table_new_full(hash_site, g_double_equal, g_free, NULL));
    g_hash_table_add(exact->sections, section);
    exact->status = cut_section(exact, section);
    return section;
}

static bool find_point(const FsBand *band, const Section *section, int patch, Known *known)
{
    int arc = patch;
    for (int i = 0; i < patch && section->end >= 0; i++)
        arc -= band->patches[i].shrunk[section->end];
    if (section->end < 0 || !band->patches[patch].shrunk[section->end])
        return fs_ring_point(section->ring, arc, known->share, &known->position);
    known->position = fs_ring_corner(section->ring, arc);
    return true;
}

FsVec3 fs_exact_point(FsExact *exact, int patch, double share, double face)
{
    if (exact->status != FS_FIT_HOLDS)
        return FS_ORIGIN;
    exact->fault = face;
    const Section *section = section_at(exact, face);
    Known *known = g_hash_table_lookup(section->points->pdata[patch], &share);
    if (known)
        return known->position;
    known = g_new(Known, 1);
    *known = (Known){share, FS_ORIGIN};
    g_hash_table_add(section->points->pdata[patch], known);
    if (exact->status == FS_FIT_HOLDS && !find_point(exact->band, section, patch, known))
        exact->status = FS_FIT_UNSOLVED;
    return known->position;
}

static gboolean lies_before(gpointer key, gpointer value G_GNUC_UNUSED, gpointer face)
{
    return ((const Section *)key)->face < *(const double *)face;
}

void fs_exact_forget_before(FsExact *exact, double face)
{
    g_hash_table_foreach_remove(exact->sections, lies_before, &face);
}
