/* A Novikov member is formed, not generated: the disk's stage stands in for the machine, and the
 * section shows how the arcs are laid out. */
#include "model/families/cylinder-view.h"
#include "model/families/novikov/novikov.h"
#include "model/translate.h"
#include "model/view/figure.h"
#include "model/view/plots/makers.h"
#include "model/view/shapes.h"

#define MATE_SWING 0.6 /* radians of the mate's arc on either hand of the contact */

static void add_series(FsPlot *plot, const FsPlots *subject, FsSeries series)
{
    const FsBlank *blank = &subject->result->members[subject->view.member]->process.blank;
    for (guint i = 0; subject->view.side == 1 && i < series.curves->points->len; i++)
        g_array_index(series.curves->points, FsVec3, i).y *= -1;
    fs_cylinder_plot(plot, blank, 0, series);
}

static FsCurves *dot_at(FsVec3 point)
{
    FsCurves *curves = fs_curves_new();
    fs_curves_add(curves, point);
    return curves;
}

static void plot_section(FsPlot *plot, const FsPlots *subject)
{
    fs_plot_section(plot, subject);
    if (plot->notice)
        return;
    const FsDesign *design = subject->result->design;
    const FsMate index = (FsMate)subject->view.member;
    const FsNovikovMember member = fs_novikov_member(design, index);
    const double mate_radius = fs_novikov_member(design, fs_mate(index)).radius;
    const FsVec3 normal = fs_scale(fs_sub(member.contact, member.centre), 1 / member.radius);
    const FsVec3 mate_centre = fs_add_scaled(member.contact, normal, mate_radius);
    if (!subject->result->members[index]->process.cuts[0].rolls) {
        /* The blade of a form cut is the profile itself. */
        for (guint i = plot->series->len; i-- > 0;) {
            const FsSeries *series = fs_plot_series(plot, i);
            if (series->role == FS_ROLE_BLADE || series->role == FS_ROLE_TIP_PATH)
                g_array_remove_index(plot->series, i);
        }
    }
    g_free(plot->subtitle);
    plot->subtitle = g_strdup_printf(_("%s arc of %s mm"), member.radius > 0 ? "convex" : "concave",
                                     fs_figure_significant(fabs(member.radius), 4).text);

    FsCurves *line = fs_curves_new();
    fs_shape_line(line, member.contact, member.centre);
    fs_shape_line(line, member.contact, member.pitch_point);
    add_series(plot, subject, (FsSeries){NULL, FS_ROLE_DIMENSION, FS_STROKE_LINE, line});
    FsCurves *mate = fs_curves_new();
    fs_shape_arc(mate, mate_centre, FS_Z_AXIS,
                 fs_add(mate_centre, fs_turn_z(fs_sub(member.contact, mate_centre), -MATE_SWING)),
                 2 * MATE_SWING);
    add_series(plot, subject, (FsSeries){"Mate", FS_ROLE_BLADE, FS_STROKE_LINE, mate});
    add_series(plot, subject,
               (FsSeries){"Pitch point", FS_ROLE_CUSP, FS_STROKE_RING, dot_at(member.pitch_point)});
    add_series(plot, subject,
               (FsSeries){"Centre", FS_ROLE_DIMENSION, FS_STROKE_DOT, dot_at(member.centre)});
    add_series(
        plot, subject,
        (FsSeries){"Contact", FS_ROLE_CHARACTERISTIC, FS_STROKE_DOT, dot_at(member.contact)});
    const FsVec2 centre =
        fs_cylinder_unroll(&subject->result->members[index]->process.blank, 0, member.centre);
    fs_plot_include(plot, (FsVec2){subject->view.side == 0 ? centre.x : -centre.x, centre.y});
}

void fs_novikov_furnish(const FsResult *result, const FsView *view, FsExhibit *exhibit)
{
    const char *name = fs_exhibit_tooth(exhibit)->process.name;
    const char *section = fs_cylinder_pointed(view, name) ? name : "pair";
    const char *key = view->stage == FS_STAGE_PAIR ? NULL : fs_cylinder_pointed(view, section);
    g_autofree char *text = key ? fs_dimension_text(result->design, section, key) : NULL;
    if (text)
        fs_cylinder_draft(&(FsDrafter){exhibit, text, fs_exhibit_grain(exhibit)}, key,
                          fs_disk_tool_of(result, view->member)->setting.twist);
}

static unsigned hidden_stages(const FsResult *result G_GNUC_UNUSED)
{
    return FS_ON_STAGE(FS_STAGE_MACHINE);
}

static unsigned hidden_layers(const FsResult *result)
{
    const unsigned folds = FS_LAYER_BIT(FS_LAYER_CUSP) | FS_LAYER_BIT(FS_LAYER_FICTITIOUS) |
                           FS_LAYER_BIT(FS_LAYER_UNDERCUT);
    const unsigned tool = FS_LAYER_BIT(FS_LAYER_CUTTER) | FS_LAYER_BIT(FS_LAYER_CHARACTERISTIC) |
                          FS_LAYER_BIT(FS_LAYER_CHARACTERISTICS);
    const bool cut = result->members[FS_PINION]->process.cuts[0].rolls ||
                     result->members[FS_GEAR]->process.cuts[0].rolls;
    return cut ? folds : folds | tool;
}

static const FsOwnStage stages[] = {FS_DISK_STAGE, {0}};

static const FsPlotMaker plots[] = {
    {"section", "Section", FS_ON_STAGE(FS_STAGE_TOOTH),
     FS_USES_FLANK | FS_USES_TIME | FS_USES_SECTION, .fill = plot_section},
    FS_DISK_PLOTS,
    {0},
};

const FsDisplay fs_novikov_display = {.stages = stages,
                                      .plots = plots,
                                      .hidden_stages = hidden_stages,
                                      .hidden_layers = hidden_layers,
                                      .clock = fs_disk_clock,
                                      .colouring = FS_COLOURING_MEAN};
