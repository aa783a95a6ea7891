#include "model/translate.h"
#include "model/view/figure.h"
#include "model/view/plots/makers.h"

#define DIGITS 4
/* Magnitudes below this are rounding error, as along the straight lines of a developable flank. */
#define NOISE 1e-12

static FsFigure figure_of(double value, int digits)
{
    return fs_figure_significant(fabs(value) < NOISE ? 0 : value, digits);
}

static void add_vector(FsPlot *plot, const char *label, FsVec3 vector, int decimals,
                       const char *unit)
{
    fs_plot_add_fact(plot, label, "%s  %s  %s%s", fs_figure_fixed(vector.x, decimals).text,
                     fs_figure_fixed(vector.y, decimals).text,
                     fs_figure_fixed(vector.z, decimals).text, unit);
}

static void add_pair(FsPlot *plot, const char *label, double first, double second, const char *unit)
{
    fs_plot_add_fact(plot, label, "%s  %s %s", figure_of(first, DIGITS).text,
                     figure_of(second, DIGITS).text, unit);
}

static void add_value(FsPlot *plot, const char *label, double value, const char *unit)
{
    fs_plot_add_fact(plot, label, "%s %s", figure_of(value, DIGITS).text, unit);
}

static void add_form(FsPlot *plot, const char *label, double first, double mixed, double second)
{
    fs_plot_add_fact(plot, label, "%s  %s  %s", figure_of(first, DIGITS + 1).text,
                     figure_of(mixed, DIGITS + 1).text, figure_of(second, DIGITS + 1).text);
}

/* Whether the sweep is the travel of a slide, as a rack's stroke is, and not the turn of an axis.
 */
static bool sweeps_by_length(const FsChain *chain)
{
    for (int i = 0; i < chain->count; i++)
        if (fabs(chain->axes[i].law.sweep) == 1)
            return chain->axes[i].kind != FS_AXIS_ROTARY;
    return false;
}

/* In another unit of length a position grows by `unit`, and so does a coordinate that is a length.
 */
static void add_forms(FsPlot *plot, const FsCut *cut, FsForms forms)
{
    const double unit = fs_units_show(plot->units, "mm").factor;
    const double sweep = sweeps_by_length(&cut->chain) ? unit : 1;
    const double a = cut->rolls ? sweep : unit;
    const double b = cut->rolls ? 1 : sweep;
    const double area = unit * unit;
    add_form(plot, "E F G", forms.e * area / (a * a), forms.f * area / (a * b),
             forms.g * area / (b * b));
    add_form(plot, "L M N", forms.l * unit / (a * a), forms.m * unit / (a * b),
             forms.n * unit / (b * b));
}

static void add_facts(FsPlot *plot, const FsCut *cut, const FsPoint *point)
{
    add_vector(plot, "x y z", point->position, 3, " mm");
    add_vector(plot, "Normal", point->normal, 4, "");
    add_pair(plot, "k₁ k₂", point->k1, point->k2, "/mm");
    add_value(plot, "K", fs_point_gaussian(point), "/mm²");
    add_value(plot, "H", fs_point_mean(point), "/mm");

    FsForms forms;
    if (fs_point_forms(cut, point->at, &forms)) {
        add_forms(plot, cut, forms);
    } else {
        fs_plot_add_fact(plot, "Forms", "singular here");
    }

    const char *part = fs_blade_part_name(point->part);
    if (cut->rolls) {
        fs_plot_add_fact(plot, "Cut by", "%s, at roll %s°", part,
                         fs_figure_fixed(fs_degrees(point->at.roll), 2).text);
    } else {
        fs_plot_add_fact(plot, "Cut by", "%s, with no roll", part);
    }
}

void fs_plot_point(FsPlot *plot, const FsCut *cut, const FsPoint *point, double angle)
{
    static const char *const kinds[] = {
        [FS_POINT_ELLIPTIC] = "elliptic point",
        [FS_POINT_PARABOLIC] = "parabolic point",
        [FS_POINT_HYPERBOLIC] = "hyperbolic point",
        [FS_POINT_PLANAR] = "planar point",
    };
    plot->subtitle =
        g_strdup_printf(_("%s, Dupin indicatrix"), _(kinds[fs_point_kind(point->k1, point->k2)]));
    add_facts(plot, cut, point);
    fs_plot_indicatrix(plot, point->k1, point->k2, angle);
}

/* The tangent plane is laid out as the flank map is: x toward the heel, and y toward the tip. */
static double principal_angle(const FsBlank *blank, const FsPoint *point)
{
    const FsVec3 upward = fs_blank_upward(blank, point->position);
    const FsVec3 along = fs_blank_along(blank, point->position);
    FsVec3 x = fs_unit(fs_cross(upward, point->normal));
    if (fs_dot(x, along) < 0)
        x = fs_scale(x, -1);
    FsVec3 y = fs_cross(point->normal, x);
    if (fs_dot(y, upward) < 0)
        y = fs_scale(y, -1);
    return atan2(fs_dot(point->direction, y), fs_dot(point->direction, x));
}

void fs_plot_probe(FsPlot *plot, const FsPlots *subject)
{
    const FsView *view = &subject->view;
    const FsTooth *tooth = subject->result->members[view->member];
    FsPoint point;
    if (!view->probing) {
        plot->notice = g_strdup(_("Click a flank, in the 3D view or on the map, to probe it."));
        return;
    }
    if (!fs_tooth_probe(tooth, view->side, view->probe, &point)) {
        plot->notice = g_strdup(_("The probe lies off this flank. Click the flank to move it."));
        return;
    }
    plot->x.label = "Toward the heel";
    plot->y.label = "Toward the tip";
    fs_plot_point(plot, &tooth->process.cuts[view->side], &point,
                  principal_angle(&tooth->process.blank, &point));
}
