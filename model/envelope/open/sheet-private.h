/* What the files of this folder share. */
#pragma once

#include "model/envelope/open/sheet.h"

static inline const FsSheetLine *fs_sheet_line(const FsSheet *sheet, FsParam param, int index)
{
    return &g_array_index(sheet->lines[param], FsSheetLine, index);
}

static inline FsSheetNode *fs_sheet_edit(FsSheet *sheet, guint index)
{
    return &g_array_index(sheet->nodes, FsSheetNode, index);
}

static inline const FsSheetNode *fs_sheet_twin(const FsSheet *sheet, guint index)
{
    return fs_sheet_node(sheet, fs_sheet_node(sheet, index)->twin);
}

/* In the space of the parameters, with each range 1 long. */
static inline double fs_sheet_apart(const FsSheet *sheet, FsParams a, FsParams b)
{
    return fs_solver_length(&sheet->solver, fs_params_step(a, b, -1)) / sheet->solver.size;
}

#define FS_SHEET_SAME_PLACE 1e-4

/* One number for the link between two nodes, either way round, as the key of a hash table. */
static inline gpointer fs_sheet_link_key(guint a, guint b)
{
    const guint64 high = MAX(a, b);
    return GSIZE_TO_POINTER(high * (high + 1) / 2 + MIN(a, b));
}

/* Finds the nodes and facets. Fails if there are none. */
gboolean fs_sheet_march(FsSheet *sheet, const char *section, GError **error);

/* Cuts the facets along the cusp edge and the undercut boundary, and gives them their kinds. */
void fs_sheet_trim(FsSheet *sheet);
FsSheetKind fs_sheet_kind_at(const FsSheet *sheet, const FsJet *jet);

typedef struct {
    FsSheetKind kind;
    bool (*holds)(const FsSheet *sheet, guint node);

    /* Adds the node at which a link leaves the region, and says if the border's curve has it. */
    guint (*add_border)(FsSheet *sheet, guint within, guint without, bool *marked);
} FsSheetRegion;

/* Gives the region's kind to what is real of it, and returns its border as a curve. */
GArray *fs_sheet_cut_out(FsSheet *sheet, const FsSheetRegion *region);

/* Seeks what is real, but which the tool passes through at another time. It cuts that out if all is
 * to be trimmed. */
void fs_sheet_trim_overrun(FsSheet *sheet);

/* After that, whether the tool passes through a point that it forms at `own`. */
bool fs_sheet_overruns(const FsSheet *sheet, FsVec3 point, FsParams own);

guint fs_sheet_add_node(FsSheet *sheet, const FsJet *jet);

/* f, raised by its rounding error so that a zero on a line of the grid has one sign. */
double fs_sheet_meshing(const FsSheet *sheet, const FsJet *jet);

/* The zero of f between two places that differ in one parameter, where it has `values`. False if f
 * jumps there, as it does where the edge crosses the axis that sweeps it. */
bool fs_sheet_root(const FsSheet *sheet, int segment, const FsParams ends[2],
                   const double values[2], FsJet *jet);

/* The point of the envelope, on the sheet of `guess`, that lies from `point` along the normal at
 * `guess`. It follows the edge from segment to segment. */
bool fs_sheet_foot(const FsSheet *sheet, FsVec3 point, FsParams guess, FsJet *foot);

typedef struct {
    double (*of)(const FsSheet *sheet, const FsJet *jet, gconstpointer data);
    gconstpointer data;
} FsSheetLevel;

/* The point of the envelope between two nodes of a facet at which the level is 0. */
FsJet fs_sheet_cross(const FsSheet *sheet, guint from, guint to, FsSheetLevel level);

/* The last point of the envelope, on the way from one node of a facet to another, at which the
 * level is still above 0. For a level that jumps. */
FsJet fs_sheet_border(const FsSheet *sheet, guint from, guint to, FsSheetLevel level, int halvings);

typedef struct {
    guint ends[2];
    FsSheetKind kind;
} FsSheetLink;

/* Joins links, whose ends are indices into `marks`, into a curve. */
GArray *fs_sheet_chain(const GArray *marks, const GArray *links);
