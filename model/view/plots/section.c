#include "model/translate.h"
#include "model/view/figure.h"
#include "model/view/plots/makers.h"

#define PROFILE_ROWS 65
#define ARC_STEPS 8
#define NEIGHBOURS 2
#define WIDEST_TURN (G_PI / 2) /* from the middle of the space to its farthest neighbour */
#define LAND_IN_SIGHT 0.25     /* on either hand, as a share of the width that is framed */

static FsVec3 profile_point(const FsSection *section, int side, guint index)
{
    return g_array_index(section->sides[side].profile, FsPoint, index).position;
}

static void trace_curves(FsCurves *into, const FsSection *section, const FsCurves *curves)
{
    for (guint i = 0; i < fs_curves_count(curves); i++) {
        const FsPolyline line = fs_curves_line(curves, i);
        for (guint k = 0; k < line.count; k++)
            fs_plot_trace(into, fs_section_unroll(section, line.points[k]));
        fs_curves_break(into);
    }
}

static void trace_turned(FsCurves *into, const FsSection *section, FsVec3 point, double turn)
{
    fs_plot_trace(into, fs_section_unroll(section, fs_turn_z(point, turn)));
}

/* An arc at a constant height, between two angles from the middle of the space. */
static void trace_arc(FsCurves *into, const FsSection *section, double height, FsRange turn)
{
    const int steps = ARC_STEPS * (2 * NEIGHBOURS + 1);
    const FsVec3 middle =
        fs_blank_point(&section->frame, (FsMeridian){section->face, height}, section->angle);
    for (int i = 0; i <= steps; i++)
        trace_turned(into, section, middle, fs_range_at(turn, (double)i / steps));
}

static void add_material(FsPlot *plot, const FsSection *section, const FsTooth *tooth)
{
    const double pitch = tooth->flanks[1].turn * 2 * G_PI / tooth->process.teeth;
    const int neighbours = MIN(NEIGHBOURS, (int)(WIDEST_TURN / fabs(pitch)));
    FsCurves *material = fs_plot_add_series(plot, NULL, FS_ROLE_STEEL, FS_STROKE_REGION);
    FsCurves *outline = fs_plot_add_series(plot, NULL, FS_ROLE_PITCH, FS_STROKE_LINE);
    g_autoptr(GArray) points = fs_section_outline(section, pitch, ARC_STEPS);
    for (int i = -neighbours; i <= neighbours; i++) {
        for (guint k = 0; k < points->len; k++) {
            trace_turned(material, section, g_array_index(points, FsVec3, k), i * pitch);
            trace_turned(outline, section, g_array_index(points, FsVec3, k), i * pitch);
        }
    }

    /* The body is shaded as deep again as the tooth, but never past the axis. */
    const FsVec3 foot = profile_point(section, 0, 0);
    const double root = fs_blank_meridian(&section->frame, foot).height;
    const double rim = fmin(section->tip - root, 0.9 * fs_radius(foot));
    const double reach = (neighbours + 0.5) * pitch;
    trace_arc(material, section, root - rim, (FsRange){reach, -reach});
    trace_arc(fs_plot_add_series(plot, NULL, FS_ROLE_PITCH, FS_STROKE_DASHED), section,
              section->pitch, (FsRange){-reach, reach});
}

static void add_generation(FsPlot *plot, const FsSection *section, const FsTooth *tooth, int side,
                           double roll)
{
    const FsSectionSide *own = &section->sides[side];
    trace_curves(fs_plot_add_series(plot, NULL, FS_ROLE_BLADE, FS_STROKE_FAINT), section,
                 own->blades);
    trace_curves(fs_plot_add_series(plot, "Tip's path", FS_ROLE_TIP_PATH, FS_STROKE_LINE), section,
                 own->tip_path);

    FsCurves *profile = fs_plot_add_series(plot, "Profile", FS_ROLE_PROFILE, FS_STROKE_BOLD);
    for (guint i = 0; i < own->profile->len; i++)
        trace_turned(profile, section, profile_point(section, side, i), 0);

    g_autoptr(FsCurves) blade = fs_section_blade(section, tooth, side, roll);
    trace_curves(fs_plot_add_series(plot, "Blade", FS_ROLE_BLADE, FS_STROKE_BOLD), section, blade);
    trace_curves(fs_plot_add_series(plot, "Fictitious", FS_ROLE_FICTITIOUS, FS_STROKE_BOLD),
                 section, own->fictitious);

    /* A slight undercut lies almost on the cusp, whose ring then leaves it in sight. */
    if (own->column.has_cusp)
        trace_turned(fs_plot_add_series(plot, "Cusp", FS_ROLE_CUSP, FS_STROKE_RING), section,
                     own->column.cusp, 0);
    if (own->column.undercut && !own->column.no_flank)
        trace_turned(fs_plot_add_series(plot, "Undercut", FS_ROLE_UNDERCUT, FS_STROKE_DOT), section,
                     own->column.border, 0);
}

/* The side on show, and the root as far as the other. */
static void frame_space(FsPlot *plot, const FsSection *section, int side)
{
    for (guint i = 0; i < section->sides[side].profile->len; i++)
        fs_plot_include(plot, fs_section_unroll(section, profile_point(section, side, i)));
    fs_plot_include(plot, fs_section_unroll(section, profile_point(section, 1 - side, 0)));
    const FsRange space = plot->x.range;
    plot->x.range =
        (FsRange){fs_range_at(space, -LAND_IN_SIGHT), fs_range_at(space, 1 + LAND_IN_SIGHT)};
}

static char *describe(const FsColumn *column)
{
    if (column->no_flank)
        return g_strdup(_("undercut up to the tip"));
    if (column->undercut) {
        return g_strdup_printf(_("undercut %s mm, kink %s°"),
                               fs_figure_fixed(column->depth, 2).text,
                               fs_figure_fixed(fs_degrees(column->kink), 1).text);
    }
    if (column->has_margin)
        return g_strdup_printf(_("%s mm from undercut"), fs_figure_fixed(column->margin, 2).text);
    return g_strdup(_("no undercut"));
}

void fs_plot_section(FsPlot *plot, const FsPlots *subject)
{
    const FsView *view = &subject->view;
    const FsTooth *tooth = subject->result->members[view->member];
    plot->sectional = true;
    plot->one_kind = !fs_view_has_section_kinds(tooth);
    plot->equal_scale = true;
    plot->x.label = "Across the space";
    plot->y.label = "Height";
    plot->x.unit = plot->y.unit = "mm";

    g_autoptr(GError) error = NULL;
    g_autoptr(FsSection) section =
        fs_section_new(tooth, view->section_kind, view->section, PROFILE_ROWS, &error);
    if (!section) {
        plot->notice = g_strdup(error->message);
        return;
    }
    plot->subtitle = describe(&section->sides[view->side].column);
    frame_space(plot, section, view->side);
    add_material(plot, section, tooth);
    add_generation(plot, section, tooth, view->side, subject->roll);
}
