#include "model/families/cylinder-view.h"

#include <string.h>

#include "model/view/gear.h"

#define HELIX_STEPS 24

FsVec2 fs_cylinder_unroll(const FsBlank *blank, double twist, FsVec3 point)
{
    const FsVec3 level = fs_turn_z(point, -twist * point.z);
    return (FsVec2){level.y, level.x - blank->pitch.base};
}

void fs_cylinder_plot(FsPlot *plot, const FsBlank *blank, double twist, FsSeries series)
{
    FsCurves *into = fs_plot_add_series(plot, series.label, series.role, series.stroke);
    for (guint i = 0; i < fs_curves_count(series.curves); i++) {
        const FsPolyline line = fs_curves_line(series.curves, i);
        for (guint k = 0; k < line.count; k++)
            fs_plot_trace(into, fs_cylinder_unroll(blank, twist, line.points[k]));
        fs_curves_break(into);
    }
    fs_curves_unref(series.curves);
}

const char *fs_cylinder_pointed(const FsView *view, const char *section)
{
    const char *dot = strrchr(view->pointed, '.');
    const size_t length = strlen(section);
    return dot == view->pointed + length && strncmp(view->pointed, section, length) == 0 ? dot + 1
                                                                                         : NULL;
}

static FsVec3 place(const FsExhibit *exhibit, double radius, double angle, double z)
{
    return fs_pose_point(&exhibit->work, fs_turn_z(fs_vec3(radius, 0, z), angle));
}

/* Along the top of a tooth, beside a straight line. */
static void draft_helix(FsDrafter *drafter, const FsBlank *blank, double angle, double twist)
{
    const FsExhibit *exhibit = drafter->exhibit;
    const double tip = blank->tip.base;
    FsCurves *helix = fs_curves_new();
    for (int i = 0; i <= HELIX_STEPS; i++) {
        const double z = fs_range_at(blank->face, (double)i / HELIX_STEPS);
        fs_curves_add(helix, place(exhibit, tip, angle + twist * z, z));
    }
    fs_draft_trace(drafter, helix, place(exhibit, tip, angle, 0));
    fs_draft_guide(drafter, place(exhibit, tip, angle, blank->face.min),
                   place(exhibit, tip, angle, blank->face.max));
}

void fs_cylinder_draft(FsDrafter *drafter, const char *key, double twist)
{
    FsExhibit *exhibit = drafter->exhibit;
    const FsProcess *process = &fs_exhibit_tooth(exhibit)->process;
    const FsBlank *blank = &process->blank;
    const double toe = blank->face.min;
    const double tooth = G_PI / process->teeth + twist * toe;
    const double pitch = blank->pitch.base;
    const FsVec3 aside = fs_scale(exhibit->work.z, -2 * drafter->grain);
    if (g_str_equal(key, "teeth")) {
        fs_draft_count(drafter, place(exhibit, 0, 0, toe), exhibit->work.z,
                       place(exhibit, pitch, tooth, toe), process->teeth);
    } else if (g_str_equal(key, "face_width")) {
        fs_draft_length(drafter, place(exhibit, blank->tip.base, 0, toe),
                        place(exhibit, blank->tip.base, 0, blank->face.max),
                        fs_scale(exhibit->work.x, 3 * drafter->grain));
    } else if (g_str_equal(key, "normal_module")) {
        fs_draft_length(drafter, place(exhibit, pitch, tooth, toe),
                        place(exhibit, pitch, tooth - 2 * G_PI / process->teeth, toe), aside);
    } else if (g_str_equal(key, "addendum_factor") || g_str_equal(key, "dedendum_factor")) {
        fs_draft_length(drafter, place(exhibit, pitch, tooth, toe),
                        place(exhibit, (*key == 'a' ? blank->tip : blank->root).base, tooth, toe),
                        aside);
    } else if (g_str_equal(key, "bore_diameter")) {
        const double bore = fs_exhibit_work_body(exhibit).radius.min;
        fs_draft_length(drafter, place(exhibit, bore, 0, toe), place(exhibit, bore, G_PI, toe),
                        aside);
    } else if (g_str_equal(key, "helix_angle")) {
        draft_helix(drafter, blank, G_PI / process->teeth, twist);
    }
}
