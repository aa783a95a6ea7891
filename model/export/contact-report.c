#include "model/export/contact-tables.h"

static void report_pattern(const FsMeshing *meshing, FsMate member, const char *side,
                           FsReport *report)
{
    const FsPattern *pattern = &meshing->patterns[member];
    const char *name = meshing->engagement.charts[member].tooth->process.name;
    g_autofree char *section = g_strconcat(side, ".", name, NULL);
    g_autofree char *label = g_strconcat("On the ", name, NULL);
    fs_report_add_heading(report, side, name, label);
    fs_report_add_measure(report, section, "pattern_face", "Pattern centre, from the toe", "%",
                          100 * pattern->shares.x);
    fs_report_add_measure(report, section, "pattern_height", "Pattern centre, up the flank", "%",
                          100 * pattern->shares.y);
    fs_report_add_measure(report, section, "pattern_length", "Pattern length", "%",
                          100 * (pattern->stretch.max - pattern->stretch.min));
    fs_report_add_measure(report, section, "pattern_area", "Pattern area", "%",
                          100 * pattern->area);
    fs_report_add_number(report, section, "fillet_interference", "Mate's tip digs into the fillet",
                         FS_UNIT_LENGTH, meshing->digs[member].depth);
}

static void report_side(const FsContact *contact, FsMeshSide side, FsReport *report)
{
    const FsMeshing *meshing = &contact->sides[side];
    g_autofree char *section = g_strconcat("pair.", fs_mesh_side_name(side), NULL);
    fs_report_add_heading(report, "pair", fs_mesh_side_name(side),
                          side == FS_DRIVE ? "Drive side" : "Coast side");
    fs_report_add_measure(report, section, "transmission_error", "Transmission error, peak to peak",
                          "µrad", 1e6 * meshing->transmission_error);
    fs_report_add_measure(report, section, "ratio_error", "Greatest error of the ratio", "",
                          meshing->ratio_error);
    fs_report_add_measure(report, section, "contact_ratio", "Contact ratio", "",
                          meshing->contact_ratio);
    fs_report_add_flag(report, section, "edge_contact", "Edge contact", meshing->edge_contact);
    fs_report_add_flag(report, section, "line_contact", "Line contact", meshing->line_contact);
    fs_report_add_number(report, section, "bias", "Bias of the path", FS_UNIT_ANGLE,
                         meshing->line_contact ? FS_NO_FIGURE : meshing->bias);
    fs_report_add_measure(report, section, "sliding", "Greatest sliding, per pinion radian", "mm",
                          meshing->sliding);
    fs_report_add_number(report, section, "ellipse_length", "Contact ellipse, length",
                         FS_UNIT_LENGTH,
                         fs_contact_ellipse_axis(contact, meshing->middle.least_curvature));
    fs_report_add_number(report, section, "ellipse_width", "Contact ellipse, width", FS_UNIT_LENGTH,
                         fs_contact_ellipse_axis(contact, meshing->middle.greatest_curvature));
    report_pattern(meshing, FS_PINION, section, report);
    report_pattern(meshing, FS_GEAR, section, report);
}

void fs_contact_report(const FsResult *result, FsReport *report)
{
    const FsContact *contact = result->contact;
    if (!result->plan.paired)
        return;
    fs_report_add_flag(report, "pair", "meshes", "Meshes", contact != NULL);
    if (!contact)
        return;
    const FsMeshing *drive = &contact->sides[FS_DRIVE];
    fs_report_add_number(report, "pair", "normal_backlash", "Backlash, normal at the contact",
                         FS_UNIT_LENGTH, contact->backlash * drive->middle.lever);
    fs_report_add_number(report, "pair", "outer_transverse_backlash",
                         "Backlash, on the gear's outer pitch circle", FS_UNIT_LENGTH,
                         contact->backlash * fs_blank_outer_pitch_radius(
                                                 drive->engagement.charts[FS_GEAR].solver.blank));
    fs_report_add_number(report, "pair", "pinion_root_clearance", "Clearance at the pinion's root",
                         FS_UNIT_LENGTH, contact->root_clearances[FS_PINION]);
    fs_report_add_number(report, "pair", "gear_root_clearance", "Clearance at the gear's root",
                         FS_UNIT_LENGTH, contact->root_clearances[FS_GEAR]);
    report_side(contact, FS_DRIVE, report);
    report_side(contact, FS_COAST, report);
}
