#include "model/export/dimensions.h"

typedef struct {
    const char *key, *label;
    double share; /* of the face, from the toe */
} Place;

static const Place places[] = {{"toe", "toe", 0}, {"mean", "mid-face", 0.5}, {"heel", "heel", 1}};

static bool pitch_point(const FsTooth *tooth, int side, double share, FsPoint *point)
{
    const double face = fs_range_at(tooth->face, share);
    const FsMeridian place = {face, fs_contour_height(&tooth->process.blank.pitch, face)};
    return fs_tooth_probe(tooth, side, place, point);
}

/* The arc about the axis that is left of one pitch beside the space. */
static double thickness(const FsTooth *tooth, double share)
{
    FsPoint points[FS_SIDES];
    if (!pitch_point(tooth, 0, share, &points[0]) || !pitch_point(tooth, 1, share, &points[1]))
        return FS_NO_FIGURE;
    const FsVec3 a = points[0].position;
    const FsVec3 b = points[1].position;
    const double space = fabs(fs_turn_between(a, b));
    return fs_radius(a) * (2 * G_PI / tooth->process.teeth - space);
}

static FsVec3 root_point(const FsTooth *tooth, int col)
{
    return tooth->stations[col].root[FS_ROOT_POINTS / 2].position;
}

static double depth_at(const FsTooth *tooth, int col)
{
    const FsBlank *blank = &tooth->process.blank;
    const FsStation *station = &tooth->stations[col];
    return fs_contour_height(&blank->tip, station->face) - station->lost_height -
           fs_blank_meridian(blank, root_point(tooth, col)).height;
}

static double top_land_at(const FsTooth *tooth, int col)
{
    return tooth->stations[col].top_land;
}

/* With an even count of columns, the middle of the face lies between two. */
static double between_columns(const FsTooth *tooth, double share,
                              double (*measure)(const FsTooth *tooth, int col))
{
    const double col = share * (tooth->size.cols - 1);
    return fs_mix(measure(tooth, (int)floor(col)), measure(tooth, (int)ceil(col)),
                  col - floor(col));
}

static double depth(const FsTooth *tooth, double share)
{
    return between_columns(tooth, share, depth_at);
}

static double top_land(const FsTooth *tooth, double share)
{
    return between_columns(tooth, share, top_land_at);
}

static void report_along_face(const FsTooth *tooth, FsReport *report, const char *key,
                              const char *label,
                              double (*measure)(const FsTooth *tooth, double share))
{
    for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
        g_autofree char *full_key = g_strconcat(places[i].key, "_", key, NULL);
        g_autofree char *full_label = g_strconcat(label, ", ", places[i].label, NULL);
        fs_report_add_number(report, tooth->process.name, full_key, full_label, FS_UNIT_LENGTH,
                             measure(tooth, places[i].share));
    }
}

static double heel_diameter(const FsBlank *blank, const FsContour *contour)
{
    const double face = blank->face.max;
    return 2 * fs_blank_radius(blank, (FsMeridian){face, fs_contour_height(contour, face)});
}

static void report_member(const FsTooth *tooth, FsReport *report)
{
    const FsBlank *blank = &tooth->process.blank;
    const char *member = tooth->process.name;
    fs_report_add_integer(report, member, "teeth", "Teeth", tooth->process.teeth);
    fs_report_add_number(report, member, "face_width", "Face width", FS_UNIT_LENGTH,
                         blank->face.max - blank->face.min);
    fs_report_add_number(report, member, "pitch_diameter", "Pitch diameter, heel", FS_UNIT_LENGTH,
                         heel_diameter(blank, &blank->pitch));
    fs_report_add_number(report, member, "tip_diameter", "Tip diameter, heel", FS_UNIT_LENGTH,
                         heel_diameter(blank, &blank->tip));
    fs_report_add_number(report, member, "root_diameter", "Root diameter as cut, heel",
                         FS_UNIT_LENGTH, 2 * fs_radius(root_point(tooth, tooth->size.cols - 1)));
    report_along_face(tooth, report, "depth", "Whole depth", depth);
    report_along_face(tooth, report, "thickness", "Arc thickness at pitch", thickness);
    report_along_face(tooth, report, "top_land", "Top land", top_land);

    bool pointed = false;
    for (int col = 0; col < tooth->size.cols; col++)
        pointed = pointed || tooth->stations[col].lost_height > 0;
    fs_report_add_flag(report, member, "pointed", "Pointed", pointed);
}

/* The normal leans out of the pitch surface by the pressure angle, and what is left of it turns
 * from the direction of rotation by the spiral angle. */
static void report_mean_point(const FsTooth *tooth, int side, FsReport *report, const char *section)
{
    FsPoint point = {.k1 = FS_NO_FIGURE, .k2 = FS_NO_FIGURE};
    double pressure = FS_NO_FIGURE;
    double spiral = FS_NO_FIGURE;
    FsPoint found;
    if (pitch_point(tooth, side, 0.5, &found)) {
        point = found;
        const FsVec3 along = fs_blank_along(&tooth->process.blank, point.position);
        const FsVec3 upward = fs_blank_upward(&tooth->process.blank, point.position);
        const double lengthwise = fs_dot(point.normal, along);
        const double across = fs_dot(point.normal, fs_cross(along, upward));
        pressure = atan2(fs_dot(point.normal, upward), hypot(lengthwise, across));
        spiral = atan2(fabs(lengthwise), fabs(across));
    }
    fs_report_add_number(report, section, "pressure_angle", "Pressure angle, mid-face",
                         FS_UNIT_ANGLE, pressure);
    fs_report_add_number(report, section, "spiral_angle", "Spiral angle, mid-face", FS_UNIT_ANGLE,
                         spiral);
    fs_report_add_measure(report, section, "k1", "Curvature k1, mid-face", "1/mm", point.k1);
    fs_report_add_measure(report, section, "k2", "Curvature k2, mid-face", "1/mm", point.k2);
}

static void report_undercut(FsVerdict verdict, FsReport *report, const char *section)
{
    const bool undercut = verdict.undercut;
    fs_report_add_flag(report, section, "undercut", "Undercut", undercut);
    fs_report_add_measure(report, section, "undercut_from", "Undercut from", "% of the face",
                          undercut ? 100 * verdict.stretch.min : FS_NO_FIGURE);
    fs_report_add_measure(report, section, "undercut_to", "Undercut to", "% of the face",
                          undercut ? 100 * verdict.stretch.max : FS_NO_FIGURE);
    fs_report_add_number(report, section, "undercut_depth", "Greatest depth of undercut",
                         FS_UNIT_LENGTH, undercut ? verdict.depth : FS_NO_FIGURE);
    fs_report_add_number(report, section, "kink_angle", "Greatest kink angle", FS_UNIT_ANGLE,
                         undercut ? verdict.kink : FS_NO_FIGURE);
    fs_report_add_number(report, section, "undercut_margin", "Margin to undercut", FS_UNIT_LENGTH,
                         verdict.has_margin ? verdict.margin : FS_NO_FIGURE);
}

static void report_flank(const FsTooth *tooth, int side, FsReport *report)
{
    const char *name = tooth->process.side_names[side];
    g_autofree char *section = g_strconcat(tooth->process.name, ".", name, NULL);
    g_autofree char *label = g_strdup_printf("%c%s flank", g_ascii_toupper(*name), name + 1);
    fs_report_add_heading(report, tooth->process.name, name, label);
    report_mean_point(tooth, side, report, section);

    const bool rolls = tooth->process.cuts[side].rolls;
    const FsRange roll = tooth->flanks[side].roll;
    fs_report_add_flag(report, section, "generated", "Generated", rolls);
    fs_report_add_number(report, section, "roll_from", "Roll from", FS_UNIT_ANGLE,
                         rolls ? roll.min : FS_NO_FIGURE);
    fs_report_add_number(report, section, "roll_to", "Roll to", FS_UNIT_ANGLE,
                         rolls ? roll.max : FS_NO_FIGURE);
    report_undercut(fs_tooth_verdict(tooth, side), report, section);
}

void fs_dimensions_report(const FsTooth *tooth, FsReport *report)
{
    report_member(tooth, report);
    for (int side = 0; side < FS_SIDES; side++)
        report_flank(tooth, side, report);
}
