#include "model/view/dimension.h"

#include "model/translate.h"
#include "model/view/shapes.h"

#define BOLD_WIDTH 2.6
#define THIN_WIDTH 1.3
#define DOT_WIDTH 8.0
#define HIDDEN_STRENGTH 0.8
/* With less room than this many arrowheads, the arrows stand outside and point in. */
#define ROOM_FOR_ARROWS 2.6

static void add_curves(FsDrafter *drafter, FsCurves *curves, double width)
{
    FsShape *shape = fs_exhibit_keep_curves(drafter->exhibit, NULL, curves);
    fs_exhibit_add_curves(drafter->exhibit, FS_ROLE_DIMENSION, shape, FS_IDENTITY, width)->through =
        HIDDEN_STRENGTH;
}

static void add_line(FsDrafter *drafter, FsVec3 from, FsVec3 to, double width)
{
    FsCurves *line = fs_curves_new();
    fs_shape_line(line, from, to);
    add_curves(drafter, line, width);
}

static void add_arrowhead(FsDrafter *drafter, FsVec3 tip, FsVec3 direction)
{
    FsMesh *cone = fs_mesh_new();
    fs_shape_arrowhead(cone, tip, direction, drafter->grain);
    FsShape *shape = fs_exhibit_keep(drafter->exhibit, NULL, (FsShape){.mesh = cone});
    fs_exhibit_add_solid(drafter->exhibit, FS_ROLE_DIMENSION, shape, FS_IDENTITY)->through =
        HIDDEN_STRENGTH;
}

/* One end of a dimension line of that length, which leaves the end along `outward`. */
static void add_end(FsDrafter *drafter, FsVec3 end, FsVec3 outward, double length)
{
    if (length >= ROOM_FOR_ARROWS * drafter->grain) {
        add_arrowhead(drafter, end, outward);
        return;
    }
    add_arrowhead(drafter, end, fs_scale(outward, -1));
    add_line(drafter, end, fs_add_scaled(end, outward, 2 * drafter->grain), THIN_WIDTH);
}

static void add_label(FsDrafter *drafter, FsVec3 point)
{
    if (drafter->text)
        fs_exhibit_add_label(drafter->exhibit, FS_ROLE_DIMENSION, point, drafter->text);
    drafter->text = NULL;
}

void fs_draft_guide(FsDrafter *drafter, FsVec3 from, FsVec3 to)
{
    add_line(drafter, from, to, THIN_WIDTH);
}

void fs_draft_guides(FsDrafter *drafter, FsCurves *curves)
{
    add_curves(drafter, curves, THIN_WIDTH);
}

void fs_draft_trace(FsDrafter *drafter, FsCurves *curves, FsVec3 label_at)
{
    add_curves(drafter, curves, BOLD_WIDTH);
    add_label(drafter, label_at);
}

void fs_draft_note(FsDrafter *drafter, FsVec3 point)
{
    fs_exhibit_add_marker(drafter->exhibit, FS_ROLE_DIMENSION, point, FS_IDENTITY, DOT_WIDTH)
        ->through = 1;
    add_label(drafter, point);
}

void fs_draft_length(FsDrafter *drafter, FsVec3 from, FsVec3 to, FsVec3 offset)
{
    const FsVec3 start = fs_add(from, offset);
    const FsVec3 end = fs_add(to, offset);
    const FsVec3 overshoot = fs_scale(fs_unit(offset), drafter->grain / 2);
    const double length = fs_distance(from, to);
    fs_draft_guide(drafter, from, fs_add(start, overshoot));
    fs_draft_guide(drafter, to, fs_add(end, overshoot));
    if (length < 1e-6 * drafter->grain) {
        fs_draft_note(drafter, start);
        return;
    }
    add_line(drafter, start, end, BOLD_WIDTH);
    add_end(drafter, start, fs_unit(fs_sub(from, to)), length);
    add_end(drafter, end, fs_unit(fs_sub(to, from)), length);
    add_label(drafter, fs_lerp(start, end, 0.5));
}

void fs_draft_arrow(FsDrafter *drafter, FsVec3 from, FsVec3 to)
{
    add_line(drafter, from, to, BOLD_WIDTH);
    add_arrowhead(drafter, to, fs_unit(fs_sub(to, from)));
    add_label(drafter, fs_lerp(from, to, 0.5));
}

static FsVec3 turned(FsVec3 centre, FsVec3 axis, FsVec3 start, double angle)
{
    const FsPose turn = fs_pose_turn(centre, axis, angle);
    return fs_pose_point(&turn, start);
}

void fs_draft_count(FsDrafter *drafter, FsVec3 centre, FsVec3 axis, FsVec3 first, int count)
{
    const FsPose frame = fs_pose_along(centre, axis);
    const FsPose inverse = fs_pose_invert(frame);
    FsProp *dots = fs_exhibit_add_marker(drafter->exhibit, FS_ROLE_DIMENSION,
                                         fs_pose_point(&inverse, first), frame, DOT_WIDTH);
    fs_prop_repeat(dots, MAX(count, 1));
    dots->through = HIDDEN_STRENGTH / 2;
    add_label(drafter, first);
}

/* The way that a point moves in a turn with the sign of `angle`. */
static FsVec3 heading(FsVec3 centre, FsVec3 axis, FsVec3 point, double angle)
{
    return fs_scale(fs_unit(fs_cross(axis, fs_sub(point, centre))), copysign(1, angle));
}

static FsVec3 add_arc(FsDrafter *drafter, FsVec3 centre, FsVec3 axis, FsVec3 start, double angle)
{
    FsCurves *arc = fs_curves_new();
    fs_shape_arc(arc, centre, axis, start, angle);
    fs_draft_trace(drafter, arc, turned(centre, axis, start, angle / 2));
    return turned(centre, axis, start, angle);
}

void fs_draft_turn(FsDrafter *drafter, FsVec3 centre, FsVec3 axis, FsVec3 start, double angle)
{
    const FsVec3 end = add_arc(drafter, centre, axis, start, angle);
    add_arrowhead(drafter, end, heading(centre, axis, end, angle));
}

void fs_draft_angle(FsDrafter *drafter, FsVec3 centre, FsVec3 axis, FsVec3 start, double angle)
{
    const FsVec3 end = add_arc(drafter, centre, axis, start, angle);
    const double radius = fs_distance(centre, start);
    const double reach = radius > 0 ? 1 + drafter->grain / radius : 1;
    fs_draft_guide(drafter, centre, fs_lerp(centre, start, reach));
    fs_draft_guide(drafter, centre, fs_lerp(centre, end, reach));
    add_end(drafter, start, fs_scale(heading(centre, axis, start, angle), -1),
            fabs(angle) * radius);
    add_end(drafter, end, heading(centre, axis, end, angle), fabs(angle) * radius);
}

static void append_value(GString *text, const FsSetting *setting, FsNumbers numbers,
                         FsNotation notation)
{
    if (setting->type == FS_SETTING_CHOICE) {
        g_string_append(text, setting->choices[(int)numbers.values[0]]);
        return;
    }
    for (int i = 0; i < MAX(numbers.count, 1); i++) {
        const double value = i < numbers.count ? numbers.values[i] : 0;
        g_autofree char *figure =
            fs_quantity_format_rounded(fabs(value) / fs_unit_scale(setting->unit, notation),
                                       setting->unit == FS_UNIT_NONE ? 6 : 4);
        g_string_append_printf(text, "%s%s%s", i > 0 ? ", " : "", value < 0 ? "−" : "", figure);
    }
    g_string_append_printf(text, "%s%s", setting->unit == FS_UNIT_LENGTH ? " " : "",
                           fs_unit_symbol(setting->unit, notation));
}

char *fs_dimension_text(const FsDesign *design, const char *section, const char *key)
{
    const GArray *slots = fs_design_get_slots(design);
    const int index = fs_schema_find(slots, 0, section, key);
    if (index < 0)
        return NULL;
    const FsSetting *setting = g_array_index(slots, FsSlot, index).setting;
    g_autofree char *label = g_markup_escape_text(_(setting->label), -1);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "<span weight='normal'>%s</span>  ", label);
    if (setting->symbol) {
        /* X_B is X with the subscript B. */
        g_autofree char *symbol = g_markup_escape_text(setting->symbol, -1);
        g_auto(GStrv) parts = g_strsplit(symbol, "_", 2);
        g_string_append_printf(text, "%s<sub>%s</sub> = ", parts[0], parts[1] ? parts[1] : "");
    }
    const FsNumbers numbers = fs_design_list(design, section, key);
    const FsNotation notation = fs_design_get_notation(design);
    if (numbers.count > 0 || !fs_setting_may_be_open(setting))
        append_value(text, setting, numbers, notation);
    else if (setting->open)
        append_value(text, setting,
                     (FsNumbers){&(double){fs_design_automatic(design, section, key)}, 1},
                     notation);
    else
        g_string_append(text, FS_OPEN_WORD);
    return g_string_free(text, FALSE);
}
