/* How far the flanks are from the ideal, and how a mate of the opposite hand sits on them. */
#include "model/families/face/face.h"
#include "model/geometry/root.h"
#include "model/geometry/tolerance.h"

/* A point of the tooth's grid: its height above the root plane and its angle about z. */
typedef struct {
    double height, angle;
} Level;

typedef struct {
    const FsFace *face;
    const FsTooth *tooth;
    Level *levels; /* by side, column and row */
    int first;     /* the first column that the tooth line reaches */
} Survey;

static const Level *column_of(const Survey *survey, int side, int col)
{
    const FsGridSize size = survey->tooth->size;
    return &survey->levels[(ptrdiff_t)(side * size.cols + col) * size.rows];
}

static Survey survey_of(const FsFace *face, const FsTooth *tooth)
{
    const FsGridSize size = tooth->size;
    Survey survey = {face, tooth, g_new0(Level, (gsize)(FS_SIDES * size.rows * size.cols)), 0};
    Level *level = survey.levels;
    for (int i = 0; i < FS_SIDES * size.cols; i++) {
        const int col = i % size.cols;
        const double line = fs_face_ideal_angle(face, 0, tooth->stations[col].face, 0);
        for (int row = 0; row < size.rows; row++) {
            const FsVec3 point = fs_tooth_point(tooth, i / size.cols, row, col)->position;
            *level++ = (Level){face->depth - point.z, fs_angle_near(atan2(point.y, point.x), line)};
        }
    }
    while (survey.first < size.cols - 1 && tooth->stations[survey.first].face < face->distance)
        survey.first++;
    return survey;
}

/* Millimetres along the ideal flank's normal for a radian about z. The normal to the tooth line
 * passes through the point where the unwinding line touches the base circle. */
static double lever_at(const FsFace *face, double radius)
{
    const double feed = sqrt(fmax(radius * radius - face->distance * face->distance, 0));
    const double offset = face->distance - face->base_radius;
    return face->base_radius * cos(face->flank_angle) *
           (offset == 0 ? 1 : feed / hypot(offset, feed));
}

static double *new_map(FsGridSize size)
{
    double *map = g_new(double, (gsize)(size.rows * size.cols));
    for (int i = 0; i < size.rows * size.cols; i++)
        map[i] = (double)NAN;
    return map;
}

static void map_deviation(const Survey *survey, int side, FsFaceFindings *findings)
{
    const FsTooth *tooth = survey->tooth;
    const FsFlank *flank = &tooth->flanks[side];
    findings->deviations[side] = new_map(tooth->size);
    findings->exact_from[side] = fmax(survey->face->ring.min, survey->face->distance);
    for (int col = survey->first; col < tooth->size.cols; col++) {
        const double radius = tooth->stations[col].face;
        for (int row = flank->border_row; row < tooth->size.rows; row++) {
            const Level level = column_of(survey, side, col)[row];
            const double ideal = fs_face_ideal_angle(survey->face, side, radius, level.height);
            double deviation = flank->turn * (level.angle - ideal) * lever_at(survey->face, radius);
            if (deviation < FS_LENGTH_TOLERANCE)
                deviation = 0;
            findings->deviations[side][row * tooth->size.cols + col] = deviation;
            findings->greatest[side] = fmax(findings->greatest[side], deviation);
            if (deviation > FS_FACE_TOLERANCE)
                findings->exact_from[side] =
                    col + 1 < tooth->size.cols ? tooth->stations[col + 1].face : (double)NAN;
        }
    }
}

/* The mate's root lies `span` above the gear's, and its teeth stand half a pitch on. Writes the
 * angle from each point of one column to the mate, or NaN where the mate does not reach. */
static void find_gaps(const Survey *survey, int side, int col, double span, double *gaps)
{
    const int rows = survey->tooth->size.rows;
    const Level *own = column_of(survey, side, col);
    const Level *other = column_of(survey, 1 - side, col);
    int below = rows - 2;
    for (int row = 0; row < rows; row++) {
        const double height = span - own[row].height;
        while (below > 0 && other[below].height > height)
            below--;
        const double share =
            fs_range_share((FsRange){other[below].height, other[below + 1].height}, height);
        const double facing = fs_mix(other[below].angle, other[below + 1].angle, fmax(share, 0));
        gaps[row] = height > other[rows - 1].height + FS_LENGTH_TOLERANCE
                        ? (double)NAN
                        : survey->tooth->flanks[side].turn * (own[row].angle - facing) -
                              G_PI / survey->face->teeth;
    }
}

/* Half a pitch if the teeth do not overlap at all. */
static double least_gap(double span, gpointer data)
{
    const Survey *survey = data;
    double gaps[FS_MAX_GRID_LINES];
    double least = G_PI / survey->face->teeth;
    for (int i = FS_SIDES * survey->first; i < FS_SIDES * survey->tooth->size.cols; i++) {
        find_gaps(survey, i % FS_SIDES, i / FS_SIDES, span, gaps);
        for (int row = 0; row < survey->tooth->size.rows; row++)
            least = gaps[row] < least ? gaps[row] : least;
    }
    return least;
}

/* Lowers the mate until its flanks, or its tips, rest on the gear. */
static double seat_mate(Survey *survey, FsFaceFit *fit)
{
    const double depth = survey->face->depth;
    double span = 0;
    for (int col = survey->first; col < survey->tooth->size.cols; col++)
        span = fmax(span, column_of(survey, 0, col)[survey->tooth->size.rows - 1].height);
    const double play = least_gap(span, survey);
    if (play > 0)
        fit->backlash = 2 * play * survey->face->base_radius;
    else if (!fs_find_root((gsl_function){least_gap, survey}, (FsRange){span, 2 * depth},
                           FS_LENGTH_TOLERANCE * depth / 100, &span))
        span = 2 * depth;
    fit->engagement = 2 * depth - span;
    return span;
}

static void map_gaps(Survey *survey, FsFaceFindings *findings)
{
    const FsTooth *tooth = survey->tooth;
    const double span = seat_mate(survey, &findings->fit);
    const double play = findings->fit.backlash / 2 / survey->face->base_radius;
    int facing = 0;
    int touching = 0;
    for (int side = 0; side < FS_SIDES; side++) {
        findings->gaps[side] = new_map(tooth->size);
        for (int col = survey->first; col < tooth->size.cols; col++) {
            double gaps[FS_MAX_GRID_LINES];
            find_gaps(survey, side, col, span, gaps);
            const double lever = lever_at(survey->face, tooth->stations[col].face);
            for (int row = tooth->flanks[side].border_row; row < tooth->size.rows; row++) {
                const double gap = (gaps[row] - play) * lever;
                findings->gaps[side][row * tooth->size.cols + col] =
                    gap < FS_LENGTH_TOLERANCE ? 0 : gap;
                facing += !isnan(gap);
                touching += gap < FS_FACE_TOLERANCE;
            }
        }
    }
    findings->fit.bearing = facing > 0 ? (double)touching / facing : 0;
}

static void warn_of_entry(GArray *warnings, const FsFace *face)
{
    const double trace = fs_face_trace(face);
    const FsFaceStroke stroke = fs_face_stroke(face);
    if (face->ring.min < face->distance)
        fs_warn(warnings, "inside_base_circle", "gear",
                "The ring reaches inside %s, where no involute exists. The cutter plunges there "
                "and leaves its own shape, which runs out at a diameter of %.4g mm; a mate cannot "
                "seat until the ring is relieved inside %.6g mm.",
                face->distance == face->base_radius ? "the base circle"
                                                    : "the circle on which its tooth line begins",
                2 * fmax(face->distance - trace, face->ring.min), 2 * face->distance);
    else if (stroke.plunges)
        fs_warn(warnings, "plunge", "gear",
                "The cutter cannot come in from the bore, and plunges into the ring: the inner "
                "diameter would have to be %.4g mm.",
                2 * (face->distance + trace));
    else if (stroke.cramped)
        fs_warn(
            warnings, "lead_in", "machine",
            "The whole lead-in would start the cutter in the far side of the ring, so it starts "
            "at a feed of %.4g mm.",
            stroke.feed.min + 0.0);
}

static void warn(GArray *warnings, const FsFaceFindings *findings, const FsTooth *tooth)
{
    for (int side = 0; side < FS_SIDES; side++) {
        if (findings->greatest[side] > 10 * FS_FACE_TOLERANCE)
            fs_warn(warnings, "deviation", "tool",
                    "The cutter takes up to %.3g mm more from the %s flank than the involute "
                    "allows: a smaller one, or a greater flank angle, takes less.",
                    findings->greatest[side], tooth->process.side_names[side]);
    }
    if (findings->face.thickness < FS_FACE_LEAST_BODY * findings->face.depth)
        fs_warn(warnings, "thin_body", "gear",
                "The ring is thin under its spaces. It is shown and exported %.6g mm thick.",
                FS_FACE_LEAST_BODY * findings->face.depth);
    g_autoptr(GError) error = NULL;
    if (!fs_face_check_arbor(&findings->face, &error))
        fs_warn(warnings, "collision", "tool", "%s", error->message);

    /* The cause of the other warnings goes before them. */
    const guint count = warnings->len;
    warn_of_entry(warnings, &findings->face);
    FsWarning *all = (FsWarning *)warnings->data;
    if (warnings->len > count) {
        const FsWarning cause = all[count];
        memmove(all + 1, all, count * sizeof *all);
        all[0] = cause;
    }
}

static void clear_findings(FsFindings *base)
{
    FsFaceFindings *findings = (FsFaceFindings *)base;
    for (int side = 0; side < FS_SIDES; side++) {
        g_free(findings->deviations[side]);
        g_free(findings->gaps[side]);
    }
}

gboolean fs_face_find(FsResult *result, const FsResult *previous G_GNUC_UNUSED,
                      GError **error G_GNUC_UNUSED)
{
    result->findings = fs_findings_new(sizeof(FsFaceFindings), clear_findings);
    FsFaceFindings *findings = (FsFaceFindings *)result->findings;
    findings->face = fs_face_of(result->design);
    Survey survey = survey_of(&findings->face, result->members[0]);
    for (int side = 0; side < FS_SIDES; side++)
        map_deviation(&survey, side, findings);
    map_gaps(&survey, findings);
    g_free(survey.levels);
    warn(result->warnings, findings, result->members[0]);
    return TRUE;
}
