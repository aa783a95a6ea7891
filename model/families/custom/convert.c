/* Any family's member, written out as the edges, chains and blank that it is. */
#include "model/error.h"
#include "model/families/custom/machine.h"
#include "model/geometry/tolerance.h"

/* Enough for 1e-8 mm on the largest gear, and few enough to hide the rounding of a round figure. */
#define NUMBER_FORMAT "%.13g"
#define NOISE 1e-13
#define RANGE_MARGIN 0.1

/* Degrees. A travel with no end is written as the most that its setting takes. */
#define ENDLESS 1e9

static void append_numbers(GString *text, const char *key, const double *values, int count)
{
    g_string_append_printf(text, "%s =", key);
    for (int i = 0; i < count; i++) {
        char digits[G_ASCII_DTOSTR_BUF_SIZE];
        g_ascii_formatd(digits, sizeof digits, NUMBER_FORMAT,
                        fabs(values[i]) < NOISE ? 0 : values[i]);
        g_string_append_printf(text, " %s", digits);
    }
    g_string_append_c(text, '\n');
}

static void append_number(GString *text, const char *key, double value)
{
    append_numbers(text, key, &value, 1);
}

static void append_unless_zero(GString *text, const char *key, double value)
{
    if (value != 0)
        append_number(text, key, value);
}

static void append_vector(GString *text, const char *key, FsVec3 vector)
{
    append_numbers(text, key, (const double[]){vector.x, vector.y, vector.z}, 3);
}

static void append_piece(GString *text, const FsSegment *segment)
{
    const double span = segment->u.max - segment->u.min;
    if (segment->turn == 0) {
        g_string_append(text, "kind = line\n");
        append_number(text, "length", fmax(span * segment->speed, FS_LENGTH_TOLERANCE));
    } else {
        g_string_append_printf(text, "kind = %s\n", segment->growth != 0 ? "involute" : "arc");
        append_number(text, "radius", segment->speed / fabs(segment->turn));
        if (segment->growth != 0)
            append_number(text, "end_radius",
                          fs_segment_speed(segment, segment->u.max) / fabs(segment->turn));
        append_number(text, "angle", fs_degrees(span * segment->turn));
    }
    g_string_append_printf(text, "part = %s\n", fs_blade_part_name(segment->part));
}

static void append_edge(GString *text, const FsCut *cut, const char *list)
{
    g_string_append_printf(text, "\n[%s]\n", list);
    append_vector(text, "origin", cut->edge.segments[0].start);
    append_vector(text, "x_axis", cut->edge.segments[0].tangent);
    append_vector(text, "y_axis", cut->edge.segments[0].inward);
    append_number(text, "start_sweep", fs_degrees(cut->start.sweep));
    append_number(text, "start_roll", fs_degrees(cut->start.roll));
    if (cut->travel.limited) {
        g_string_append(text, "travel = limited\n");
        append_number(text, "least_sweep", fs_degrees(cut->travel.sweep.min));
        append_number(text, "greatest_sweep", fs_degrees(cut->travel.sweep.max));
        append_number(text, "least_roll", fmax(fs_degrees(cut->travel.roll.min), -ENDLESS));
        append_number(text, "greatest_roll", fmin(fs_degrees(cut->travel.roll.max), ENDLESS));
    }
    for (int i = 0; i < cut->edge.count; i++) {
        g_string_append_printf(text, "\n[%s.%d]\n", list, i + 1);
        append_piece(text, &cut->edge.segments[i]);
    }
}

static char *describe_chain(const FsChain *chain, const char *list)
{
    GString *text = g_string_new(NULL);
    for (int i = 0; i < chain->count; i++) {
        const FsAxis *axis = &chain->axes[i];
        const bool rotary = axis->kind == FS_AXIS_ROTARY;
        g_string_append_printf(text, "\n[%s.%d]\nkind = %s\n", list, i + 1,
                               rotary ? "rotary" : "linear");
        append_vector(text, "direction", axis->direction);
        if (rotary && fs_length(axis->point) > 0)
            append_vector(text, "point", axis->point);
        append_unless_zero(text, rotary ? "angle" : "position",
                           rotary ? fs_degrees(axis->law.offset) : axis->law.offset);
        append_unless_zero(text, rotary ? "sweep_ratio" : "sweep_travel", axis->law.sweep);
        if (fs_law_order(&axis->law) > 0)
            append_numbers(text, rotary ? "roll_ratio" : "roll_travel", axis->law.roll,
                           fs_law_order(&axis->law));
    }
    return g_string_free(text, FALSE);
}

static void append_contour(GString *text, const char *name, const FsContour *contour)
{
    static const char *const keys[] = {"height", "angle", "throat", "flare"};
    const double values[] = {contour->base, fs_degrees(atan(contour->slope)), fabs(contour->throat),
                             fabs(contour->flare)};
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autofree char *key = g_strconcat(name, "_", keys[i], NULL);
        if (i == 0 || values[i] != 0)
            append_number(text, key, values[i]);
    }
}

static void append_blank(GString *text, const FsProcess *process)
{
    const FsBlank *blank = &process->blank;
    g_string_append_printf(text, "\n[blank]\nteeth = %d\n", process->teeth);
    if (g_strv_contains(fs_custom_member_names, process->name))
        g_string_append_printf(text, "member = %s\n", process->name);
    if (g_strv_contains(fs_custom_flank_names, process->side_names[0]))
        g_string_append_printf(text, "first_flank = %s\n", process->side_names[0]);
    append_unless_zero(text, "pitch_angle", fs_degrees(atan2(blank->cone_sin, blank->cone_cos)));
    append_unless_zero(text, "apex", blank->apex);
    append_number(text, "face_from", blank->face.min);
    append_number(text, "face_to", blank->face.max);
    append_unless_zero(text, "bore_diameter", 2 * blank->bore_radius);
    append_unless_zero(text, "web", blank->web);
    if (blank->root_kind != FS_ROOT_CUT)
        g_string_append_printf(text, "root = %s\n", fs_custom_root_names[blank->root_kind]);
    append_contour(text, "tip", &blank->tip);
    append_contour(text, "reference", &blank->pitch);
    append_contour(text, "root", &blank->root);
}

/* In whole degrees, and a little wider than the first flank needs. */
static void append_range(GString *text, const char *name, FsRange range)
{
    g_string_append_printf(text, "%s_from = %.0f\n%s_to = %.0f\n", name,
                           floor(fs_degrees(fs_range_at(range, -RANGE_MARGIN)) - 0.1), name,
                           ceil(fs_degrees(fs_range_at(range, 1 + RANGE_MARGIN)) + 0.1));
}

static GBytes *describe(const FsTooth *tooth, const FsProcess *process)
{
    GString *text =
        g_string_new("[design]\nformat = 1\nkind = custom\nname =\n\n[setup]\nfind = gear\n");
    append_range(text, "sweep", tooth->flanks[0].sweep);
    append_range(text, "roll", tooth->flanks[0].roll);
    append_number(text, "tool_axes", process->cuts[0].chain.machine_frame);
    g_autofree char *first = describe_chain(&process->cuts[0].chain, fs_custom_axis_list(1));
    for (int side = 0; side < FS_SIDES; side++) {
        g_autofree char *axes =
            describe_chain(&process->cuts[side].chain, fs_custom_axis_list(side));
        append_edge(text, &process->cuts[side], fs_custom_edge_list(side));
        if (side == 0 || !g_str_equal(axes, first))
            g_string_append(text, axes);
    }
    append_blank(text, process);
    return g_string_free_to_bytes(text);
}

static double greatest_distance(const FsTooth *tooth, const FsTooth *copy)
{
    double greatest = 0;
    for (int i = 0; i < FS_SIDES * tooth->size.cols; i++) {
        const int side = i % FS_SIDES;
        const FsPoint *point = fs_tooth_point(tooth, side, tooth->size.rows * 3 / 4, i / FS_SIDES);
        FsPoint twin;
        if (fs_tooth_probe(copy, side, fs_blank_meridian(&tooth->process.blank, point->position),
                           &twin))
            greatest = fmax(greatest, fs_distance(point->position, twin.position));
    }
    return greatest;
}

FsDesign *fs_custom_from_member(const FsResult *result, int member, GError **error)
{
    const FsTooth *tooth = result->members[member];
    if (!tooth) {
        fs_fail(error, FS_ERROR_REQUEST, NULL,
                "This design has no toothed member to turn into a custom machine.");
        return NULL;
    }
    g_autoptr(GBytes) bytes = describe(tooth, &result->plan.members[member]);
    g_autofree char *name = g_strdup_printf(
        "%s, %s as a custom machine", fs_design_get_name(result->design), tooth->process.name);
    g_autoptr(FsDesign) nameless = fs_design_parse(bytes, "custom", error);
    g_autoptr(FsDesign) design =
        nameless ? fs_design_with_text(nameless, "design.name", name, error) : NULL;
    g_autoptr(FsResult) copy = design ? fs_result_new(design, result->size, NULL, error) : NULL;
    if (!copy)
        return NULL;
    if (greatest_distance(tooth, copy->members[0]) > 10 * FS_LENGTH_TOLERANCE) {
        fs_fail(error, FS_ERROR_CUT, NULL,
                "The %s is cut in a way that a custom machine cannot copy.", tooth->process.name);
        return NULL;
    }
    return g_steal_pointer(&design);
}
