/* A plane diagram, described in its own coordinates. It knows nothing of pixels or themes.
 * Reference-counted, and left unchanged once shared. */
#pragma once

#include "model/view/colour-scale.h"

/* Its strings are static. */
typedef struct {
    const char *label;
    const char *unit;               /* or "" */
    FsRange range;                  /* what must be in sight; curves may run on beyond it */
    const char *low_end, *high_end; /* names of the two ends, or NULL */
} FsPlotAxis;

#define FS_FACE_AXIS ((FsPlotAxis){"Along the face", "mm", FS_EMPTY_RANGE, "Toe", "Heel"})

typedef enum {
    FS_STROKE_LINE,
    FS_STROKE_BOLD,
    FS_STROKE_FAINT,
    FS_STROKE_DASHED,
    FS_STROKE_REGION, /* each polyline is closed and filled */
    FS_STROKE_SOLID,  /* likewise, and hides what lies beneath */
    FS_STROKE_DOT,    /* this and the next mark every point */
    FS_STROKE_RING,
} FsStroke;

/* Polylines that look alike. */
typedef struct {
    const char *label; /* static; NULL keeps it out of the legend */
    FsRole role;
    FsStroke stroke;
    FsCurves *curves; /* in the plot's x and y */
} FsSeries;

typedef struct {
    FsVec2 at;
    double value;
    double share; /* its place on the scale, or FS_UNPAINTED */
} FsFieldNode;

/* A grid of coloured quadrilaterals, which lies under all curves. */
typedef struct {
    FsFieldNode *nodes; /* rows × cols, or NULL for no field */
    int rows, cols;
    int seam_row; /* values jump here, so the cells below take none from it; 0 for no seam */
    FsColourScale scale;
} FsField;

/* A line of the table beside a plot. */
typedef struct {
    const char *label; /* static */
    char *text;
} FsFact;

/* A number written beside a point. */
typedef struct {
    FsVec2 at;
    int number;
} FsTag;

/* A line that the user can slide along x. */
typedef struct {
    void (*slide)(FsView *view, double share); /* of the travel; NULL for no grip */
    FsVec2 from, to;
    double share;
    double travel; /* in x */
} FsGrip;

/* A point that the user can drag. */
typedef struct {
    const char *action; /* static; the window's, which is given x and y. NULL for no handle */
    FsVec2 at;
} FsHandle;

typedef struct {
    const char *name;  /* static, and the same from one result to the next: "section" */
    const char *title; /* static */
    char *subtitle;    /* or NULL */
    char *notice;      /* a sentence that stands in place of the diagram, or NULL */
    FsPlotAxis x, y;
    FsUnits units; /* of its lettering; its coordinates are in the units of its axes */
    bool equal_scale;
    bool sectional; /* follows the view's section, and so wants its controls at hand */
    bool planar;    /* its section is always a plane, so that there is no kind to choose */
    bool one_kind;  /* of section, the back cone */
    GArray *series; /* FsSeries, the lowest first */
    FsField field;
    GArray *facts; /* FsFact */
    GArray *tags;  /* FsTag */
    FsGrip grip;
    FsHandle handle;
    void (*pick)(FsView *view, FsVec2 point); /* what a click on the field does, or NULL */
} FsPlot;

FsPlot *fs_plot_new(const char *name, const char *title);
FsPlot *fs_plot_ref(FsPlot *plot);
void fs_plot_unref(FsPlot *plot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsPlot, fs_plot_unref)

/* Those of a flank in the meridian plane, with nothing in sight yet. */
void fs_plot_set_flank_axes(FsPlot *plot);

/* Returns the new series' curves, which the plot owns, to be filled with fs_plot_trace. */
FsCurves *fs_plot_add_series(FsPlot *plot, const char *label, FsRole role, FsStroke stroke);
void fs_plot_trace(FsCurves *curves, FsVec2 point);

/* A whole polyline of two points. */
void fs_plot_trace_segment(FsCurves *curves, FsVec2 from, FsVec2 to);

/* Widens both axes to hold the point. */
void fs_plot_include(FsPlot *plot, FsVec2 point);

static inline void fs_plot_trace_in_sight(FsPlot *plot, FsCurves *curves, FsVec2 point)
{
    fs_plot_trace(curves, point);
    fs_plot_include(plot, point);
}

/* Takes over a series of curves in space, and draws them along the x and y axes of `frame`. */
void fs_plot_add_seen(FsPlot *plot, const FsPose *frame, FsSeries series, bool framed);

void fs_plot_add_fact(FsPlot *plot, const char *label, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Puts the figures in its texts into its units, once it is filled. */
void fs_plot_restate(FsPlot *plot);

static inline const FsSeries *fs_plot_series(const FsPlot *plot, guint index)
{
    return &g_array_index(plot->series, FsSeries, index);
}

/* Whether it has facts and no diagram. */
static inline bool fs_plot_is_table(const FsPlot *plot)
{
    return plot->facts->len > 0 && plot->series->len == 0 && !plot->field.nodes;
}

static inline const FsFact *fs_plot_fact(const FsPlot *plot, guint index)
{
    return &g_array_index(plot->facts, FsFact, index);
}

typedef struct {
    FsFieldNode corners[4]; /* in turn, from the cell's own node */
} FsFieldCell;

FsFieldCell fs_field_cell(const FsField *field, int row, int col);

/* The field at a point: interpolated, but for a class. False off the field. */
bool fs_field_sample(const FsField *field, FsVec2 point, FsFieldNode *sample);

/* The coordinates of a point to `decimals` places, and the field's value there. */
char *fs_plot_read_out(const FsPlot *plot, FsVec2 point, int decimals);

/* The facts, one a line, with a tab after each label. */
char *fs_plot_facts_to_text(const FsPlot *plot);
