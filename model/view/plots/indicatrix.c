/* Dupin's indicatrix lays off 1/√|kₙ| in each direction of the tangent plane: an ellipse, a pair
 * of conjugate hyperbolas, two parallel lines, or nothing at a planar point. */
#include "model/view/plots/makers.h"

#define STEPS 96
#define ELLIPSE_ROOM 1.15  /* the half-width in sight, in major semi-axes */
#define HYPERBOLA_ROOM 1.8 /* likewise */
#define MOST_ROOM 7.0      /* in minor semi-axes, so that a slender figure stays open */
#define OVERRUN 5.0        /* how far open curves run, in half-widths */

typedef struct {
    FsPlot *plot;
    double angle; /* of the direction of k₁ */
    double reach;
} Drawing;

static FsVec2 polar(double length, double angle)
{
    return (FsVec2){length * cos(angle), length * sin(angle)};
}

/* The point at `a` along the direction `angle`, and `b` square to it. */
static FsVec2 turned(double a, double b, double angle)
{
    return polar(hypot(a, b), atan2(b, a) + angle);
}

static FsCurves *add_branch(FsPlot *plot, double curvature)
{
    return curvature > 0 ? fs_plot_add_series(plot, "Convex", FS_ROLE_PROFILE, FS_STROKE_BOLD)
                         : fs_plot_add_series(plot, "Concave", FS_ROLE_TIP_PATH, FS_STROKE_BOLD);
}

static void trace_diameter(FsCurves *into, const Drawing *drawing, double turn)
{
    fs_plot_trace_segment(into, polar(-drawing->reach, drawing->angle + turn),
                          polar(drawing->reach, drawing->angle + turn));
}

static double semi_axis(double curvature)
{
    return 1 / sqrt(fabs(curvature));
}

static void add_ellipse(const Drawing *drawing, double k1, double k2)
{
    FsCurves *ellipse = add_branch(drawing->plot, k1);
    for (int i = 0; i <= STEPS; i++) {
        const double t = 2 * G_PI * i / STEPS;
        fs_plot_trace(ellipse,
                      turned(semi_axis(k1) * cos(t), semi_axis(k2) * sin(t), drawing->angle));
    }
}

/* |own|·a² − |other|·b² = 1, with a at `turn` from the direction of k₁. Where `other` is 0 this is
 * the pair of lines. */
static void add_hyperbola(const Drawing *drawing, double own, double other, double turn)
{
    FsCurves *branches = add_branch(drawing->plot, own);
    for (int branch = -1; branch <= 1; branch += 2) {
        for (int i = -STEPS / 2; i <= STEPS / 2; i++) {
            const double b = drawing->reach * pow(2.0 * i / STEPS, 3);
            const double a = branch * sqrt((1 + fabs(other) * b * b) / fabs(own));
            fs_plot_trace(branches, turned(a, b, drawing->angle + turn));
        }
        fs_curves_break(branches);
    }
}

static FsCurves *add_asymptotes(FsPlot *plot)
{
    return fs_plot_add_series(plot, "Asymptotic", FS_ROLE_PITCH, FS_STROKE_DASHED);
}

/* By Euler's formula, kₙ = k₁·cos²θ + k₂·sin²θ vanishes where tan²θ = −k₁/k₂. */
static void add_saddle(const Drawing *drawing, double k1, double k2)
{
    FsCurves *asymptotes = add_asymptotes(drawing->plot);
    const double turn = atan2(sqrt(k1), sqrt(-k2));
    trace_diameter(asymptotes, drawing, turn);
    trace_diameter(asymptotes, drawing, -turn);
    add_hyperbola(drawing, k1, k2, 0);
    add_hyperbola(drawing, k2, k1, G_PI / 2);
}

static void add_trough(const Drawing *drawing, double k1, double k2)
{
    const bool first = fabs(k1) > fabs(k2);
    trace_diameter(add_asymptotes(drawing->plot), drawing, first ? G_PI / 2 : 0);
    add_hyperbola(drawing, first ? k1 : k2, 0, first ? 0 : G_PI / 2);
}

static double half_width(FsPointKind kind, double k1, double k2)
{
    if (kind == FS_POINT_PLANAR)
        return 1;
    const double minor = semi_axis(fmax(fabs(k1), fabs(k2)));
    if (kind == FS_POINT_PARABOLIC)
        return MOST_ROOM * minor;
    const double major = semi_axis(fmin(fabs(k1), fabs(k2)));
    return fmin(major * (kind == FS_POINT_ELLIPTIC ? ELLIPSE_ROOM : HYPERBOLA_ROOM),
                MOST_ROOM * minor);
}

void fs_plot_indicatrix(FsPlot *plot, double k1, double k2, double angle)
{
    const FsPointKind kind = fs_point_kind(k1, k2);
    const double half = half_width(kind, k1, k2);
    const Drawing drawing = {plot, angle, OVERRUN * half};
    plot->equal_scale = true;
    plot->x.unit = plot->y.unit = "√mm";
    plot->x.range = plot->y.range = (FsRange){-half, half};

    if (kind == FS_POINT_PLANAR) {
        /* Every direction is both principal and asymptotic, and the curve is at infinity. */
        FsCurves *asymptotes = add_asymptotes(plot);
        for (int i = 0; i < 6; i++)
            trace_diameter(asymptotes, &drawing, i * G_PI / 6);
        return;
    }
    trace_diameter(fs_plot_add_series(plot, "k₁", FS_ROLE_DIRECTION_1, FS_STROKE_LINE), &drawing,
                   0);
    trace_diameter(fs_plot_add_series(plot, "k₂", FS_ROLE_DIRECTION_2, FS_STROKE_LINE), &drawing,
                   G_PI / 2);
    if (kind == FS_POINT_ELLIPTIC)
        add_ellipse(&drawing, k1, k2);
    else if (kind == FS_POINT_HYPERBOLIC)
        add_saddle(&drawing, k1, k2);
    else
        add_trough(&drawing, k1, k2);
}
