#include "model/families/bevel/writer.h"

#include "model/families/bevel/fields.h"

/* Computed settings are written to this many decimals of a millimetre, a degree or a ratio, which
 * moves no flank by more than a hundredth of a micrometre. */
#define DECIMALS 1e6

typedef struct {
    double values[FS_LAW_ORDER];
    int count; /* up to the last that is not 0 */
} Rounded;

static double shown(double value, FsUnit unit)
{
    const double precision = unit == FS_UNIT_NONE ? 10 * DECIMALS : DECIMALS;
    return round((unit == FS_UNIT_ANGLE ? fs_degrees(value) : value) * precision) / precision;
}

/* In millimetres and degrees. */
static Rounded round_field(gconstpointer record, const FsField *field)
{
    const double *values = (const double *)((const char *)record + field->offset);
    Rounded rounded = {0};
    for (int i = 0; i < field->count; i++) {
        rounded.values[i] = shown(values[i], field->unit);
        if (rounded.values[i] != 0)
            rounded.count = i + 1;
    }
    return rounded;
}

static bool same(const Rounded *a, const Rounded *b)
{
    return fs_numbers_equal((FsNumbers){a->values, a->count}, (FsNumbers){b->values, b->count});
}

FsDesign *fs_bevel_rewrite_cut(FsDesign *design, const FsBevelMember *before,
                               const FsBevelMember *after, int side, GError **error)
{
    g_autoptr(FsDesign) edited = fs_design_ref(design);
    for (const FsField *field = fs_bevel_cut_fields; field->key; field++) {
        const Rounded old = round_field(&before->cuts[side], field);
        Rounded now = round_field(&after->cuts[side], field);
        if (same(&old, &now))
            continue;
        if (field->unit == FS_UNIT_ANGLE)
            now.values[0] = fs_radians(now.values[0]);
        g_autofree char *path =
            g_strconcat(fs_bevel_section(after->name, side), ".", field->key, NULL);
        FsDesign *next =
            fs_design_with_numbers(edited, path, (FsNumbers){now.values, MAX(now.count, 1)}, error);
        if (!next)
            return NULL;
        fs_design_unref(edited);
        edited = next;
    }
    return g_steal_pointer(&edited);
}

static void append_line(GString *text, const char *key, const Rounded *rounded)
{
    g_string_append_printf(text, "%s =", key);
    for (int i = 0; i < MAX(rounded->count, 1); i++) {
        char digits[G_ASCII_DTOSTR_BUF_SIZE];
        g_string_append_printf(
            text, " %s", g_ascii_formatd(digits, sizeof digits, "%.13g", rounded->values[i] + 0.0));
    }
    g_string_append_c(text, '\n');
}

void fs_bevel_append_number(GString *text, const char *key, FsUnit unit, double value)
{
    append_line(text, key, &(Rounded){{shown(value, unit)}, 1});
}

/* The settings that both cuts share if `side` is −1, and else those that are that side's own. */
static void append_cut(GString *text, const FsBevelMember *member, int side)
{
    for (const FsField *field = fs_bevel_cut_fields; field->key; field++) {
        const Rounded values[FS_SIDES] = {round_field(&member->cuts[0], field),
                                          round_field(&member->cuts[1], field)};
        const Rounded *own = &values[MAX(side, 0)];
        if (same(&values[0], &values[1]) == (side < 0) &&
            (own->count > 0 || g_str_equal(field->key, "blade_angle")))
            append_line(text, field->key, own);
    }
}

void fs_bevel_append_member(GString *text, const FsBevelMember *member)
{
    g_string_append_printf(text, "\n[%s]\nteeth = %d\nhand = %s\n", member->name,
                           member->blank.teeth,
                           member->blank.hand == FS_HAND_LEFT ? "left" : "right");
    for (const FsField *field = fs_bevel_blank_fields; field->key; field++) {
        const Rounded rounded = round_field(&member->blank, field);
        if (rounded.count > 0)
            append_line(text, field->key, &rounded);
    }
    g_string_append_printf(text, "\n[%s.cut]\n", member->name);
    if (member->cuts[0].blade_groups > 0)
        g_string_append_printf(text, "blade_groups = %d\n", member->cuts[0].blade_groups);
    append_cut(text, member, -1);
    for (int side = 0; side < FS_SIDES; side++) {
        g_string_append_printf(text, "\n[%s]\n", fs_bevel_section(member->name, side));
        append_cut(text, member, side);
    }
}
