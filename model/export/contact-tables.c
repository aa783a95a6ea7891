#include "model/export/contact-tables.h"

#include "model/error.h"
#include "model/geometry/tolerance.h"

enum {
    CONTACT_ROWS = 241
};

#define MICRO 1e6

static const FsMeshing *selected_side(const FsTableRequest *request, GError **error)
{
    const FsContact *contact = fs_result_get_contact(request->result, error);
    return contact ? &contact->sides[request->selection.coast ? FS_COAST : FS_DRIVE] : NULL;
}

double fs_contact_ellipse_axis(const FsContact *contact, double curvature)
{
    const FsRange faces = contact->sides[FS_DRIVE].engagement.charts[FS_GEAR].tooth->face;
    return 2 * fs_touch_semi_axis(curvature, contact->assembly.film, (faces.max - faces.min) / 2);
}

static void add_touch(FsTable *table, const FsContact *contact, const FsMeshing *meshing,
                      const FsTouch *touch)
{
    fs_table_add_number(table, fs_degrees(touch->timing.angle - meshing->peak.angle));
    fs_table_add_number(table, MICRO * MIN(0, touch->timing.lead - meshing->peak.lead));
    for (int member = 0; member < FS_PAIR; member++) {
        fs_table_add_number(table, touch->points[member].z);
        fs_table_add_number(table, fs_radius(touch->points[member]));
    }
    fs_table_add_number(table, touch->ratio_error);
    fs_table_add_number(table, touch->edge);
    fs_table_add_number(table, touch->timing.angle >= meshing->carrying.min &&
                                   touch->timing.angle <= meshing->carrying.max);
    fs_table_add_number(table, touch->sliding);
    fs_table_add_number(table,
                        touch->edge ? 0 : fs_contact_ellipse_axis(contact, touch->least_curvature));
    fs_table_add_number(
        table, touch->edge ? 0 : fs_contact_ellipse_axis(contact, touch->greatest_curvature));
}

/* The rows are evenly spaced, and one of them lies on the peak. */
static gboolean fill_contact(const FsTableRequest *request, FsTable *table, GError **error)
{
    const FsMeshing *meshing = selected_side(request, error);
    if (!meshing)
        return FALSE;
    const FsRange angles = fs_meshing_angles(meshing);
    const double peak = meshing->peak.angle;
    const int steps = request->result->members[0]->size.rows - 1;
    const int before = (int)lround(fs_range_share(angles, peak) * steps);
    const double step = MIN(before > 0 ? (peak - angles.min) / before : HUGE_VAL,
                            before < steps ? (angles.max - peak) / (steps - before) : HUGE_VAL);
    for (int row = 0; row <= steps; row++) {
        FsTouch touch;
        if (!fs_meshing_touch(meshing, peak + (row - before) * step, &touch))
            return fs_fail(error, FS_ERROR_MESH, NULL,
                           "The teeth lose contact at a pinion angle of %.4g°.",
                           fs_degrees((row - before) * step));
        add_touch(table, request->result->contact, meshing, &touch);
    }
    return TRUE;
}

const FsTableKind fs_table_contact = {
    .name = "contact",
    .summary = "One pair of teeth through its mesh: path and transmission error",
    .columns = "pinion_angle,te,pinion_axial,pinion_radius,gear_axial,gear_radius,ratio_error,edge,"
               "carries,sliding,ellipse_length,ellipse_width",
    .default_rows = CONTACT_ROWS,
    .fill = fill_contact,
};

static gboolean fill_ease_off(const FsTableRequest *request, FsTable *table, GError **error)
{
    const FsMeshing *meshing = selected_side(request, error);
    if (!meshing)
        return FALSE;
    const FsMate member = request->selection.member == 0 ? FS_PINION : FS_GEAR;
    const FsChart *chart = &meshing->engagement.charts[member];
    const FsGridSize size = request->result->members[0]->size;
    for (int row = 0; row < size.rows; row++) {
        for (int col = 0; col < size.cols; col++) {
            const FsVec2 shares = {(double)col / (size.cols - 1), (double)row / (size.rows - 1)};
            const FsGap gap = fs_meshing_gap(meshing, member, fs_chart_place(chart, shares),
                                             request->result->contact->assembly.film);
            if (!gap.meshes || gap.outside > FS_LEAST_DEPTH * chart->solver.size)
                continue;
            const FsVec3 point = fs_blank_point(chart->solver.blank, gap.place, 0);
            fs_table_add_number(table, row);
            fs_table_add_number(table, col);
            fs_table_add_number(table, point.z);
            fs_table_add_number(table, point.x);
            fs_table_add_number(table, 1000 * gap.ease_off);
            fs_table_add_number(table, fs_degrees(gap.angle - meshing->peak.angle));
            fs_table_add_number(table, gap.mark < 1);
        }
    }
    return TRUE;
}

const FsTableKind fs_table_ease_off = {
    .name = "ease-off",
    .summary = "The gap to a conjugate flank, and the pattern, where the mate reaches",
    .columns = "row,col,axial,radius,ease_off,pinion_angle,marked",
    .fill = fill_ease_off,
};
