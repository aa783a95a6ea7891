/* The table of a pair's figures, beside those of a pinned result. */
#include "model/translate.h"
#include "model/view/figure.h"
#include "model/view/marks.h"
#include "model/view/plots/makers.h"

typedef struct {
    const char *label, *unit;
    int decimals;
    double value;
} Line;

enum {
    LINES = 8
};

static void list_figures(const FsContact *contact, FsMeshSide side, Line lines[LINES])
{
    const FsMeshing *meshing = &contact->sides[side];
    const FsRange faces = meshing->engagement.charts[FS_GEAR].tooth->face;
    const double semi_axis = fs_touch_semi_axis(meshing->middle.least_curvature,
                                                contact->assembly.film, fs_range_length(faces) / 2);
    const bool line = meshing->line_contact;
    const Line all[LINES] = {
        {"Contact ratio", "", 2, meshing->contact_ratio},
        {"Transmission error", " µrad", 1, FS_MICRO * meshing->transmission_error},
        {"Bias", "°", 1, line ? (double)NAN : fs_degrees(meshing->bias)},
        {"Ellipse length", " mm", 2, line ? (double)NAN : 2 * semi_axis},
        {"Normal backlash", " mm", 3, contact->backlash * contact->sides[FS_DRIVE].middle.lever},
        {"Pinion root clearance", " mm", 3, contact->root_clearances[FS_PINION]},
        {"Gear root clearance", " mm", 3, contact->root_clearances[FS_GEAR]},
        {"Tip in a fillet", " mm", 3,
         fmax(meshing->digs[FS_PINION].depth, meshing->digs[FS_GEAR].depth)},
    };
    for (int i = 0; i < LINES; i++)
        lines[i] = all[i];
}

void fs_plot_contact_figures(FsPlot *plot, const FsPlots *subject)
{
    const FsPairView *pair = &subject->view.pair;
    const FsContact *contact = subject->result->contact;
    if (!contact) {
        plot->notice = g_strdup(subject->result->contact_error->message);
        return;
    }
    const FsContact *ghost = pair->ghost ? pair->ghost->contact : NULL;
    Line lines[LINES];
    Line pinned[LINES];
    list_figures(contact, pair->side, lines);
    list_figures(ghost ? ghost : contact, pair->side, pinned);
    plot->subtitle = g_strdup_printf(_("%s side, %s%s"), fs_mesh_side_name(pair->side),
                                     contact->sides[pair->side].edge_contact ? _("edge contact")
                                                                             : _("no edge contact"),
                                     ghost ? _(" (pinned result)") : "");
    for (int i = 0; i < LINES; i++) {
        const Line *line = &lines[i];
        g_autofree char *before =
            g_strdup_printf("  (%s)", fs_figure_fixed(pinned[i].value, line->decimals).text);
        if (isfinite(line->value) && (i + 1 < LINES || line->value > 0 || pinned[i].value > 0))
            fs_plot_add_fact(plot, line->label, "%s%s%s",
                             fs_figure_fixed(line->value, line->decimals).text, line->unit,
                             ghost && isfinite(pinned[i].value) ? before : "");
    }
}
