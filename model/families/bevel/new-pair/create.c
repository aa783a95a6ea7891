/* A new pair: blanks by the standard, the gear by basic settings, and the pinion developed to it.
 */
#include "model/error.h"
#include "model/families/bevel/new-pair/brief.h"
#include "model/families/bevel/pinion.h"
#include "model/families/bevel/writer.h"
#include "model/result.h"

#define LONGEST_PATTERN 0.9

static FsIntent intent_of(const FsBevelBrief *brief)
{
    return (FsIntent){{0.5, 0.5}, brief->pattern_length, 0, brief->transmission_error};
}

/* Makes the edge radius smaller on each blade whose fillet the mate's tip digs into. */
static void clear_fillets(FsBevelMember members[FS_PAIR], const FsAssembly *assembly)
{
    enum {
        TRIES = 3
    };
    bool digs = true;
    for (int i = 0; i < TRIES && digs; i++) {
        g_autoptr(FsTooth) pinion = fs_bevel_tooth(&members[FS_PINION], NULL);
        g_autoptr(FsTooth) gear = fs_bevel_tooth(&members[FS_GEAR], NULL);
        FsTooth *const teeth[FS_PAIR] = {pinion, gear};
        g_autoptr(FsContact) contact =
            pinion && gear ? fs_contact_new(teeth, assembly, NULL) : NULL;
        digs = false;
        for (int k = 0; contact && k < 2 * FS_PAIR; k++) {
            const FsMeshing *meshing = &contact->sides[k / FS_PAIR];
            const int member = k % FS_PAIR;
            double *radius =
                &members[member].cuts[meshing->engagement.charts[member].side].blade.edge_radius;
            if (meshing->digs[member].depth > 0) {
                *radius = fs_round_figures(0.6 * *radius, 2);
                digs = true;
            }
        }
    }
}

static gboolean develop_pinion(const FsBevelBrief *brief, FsBevelMember members[FS_PAIR],
                               FsProgress *progress, GError **error)
{
    g_autoptr(FsTooth) gear = fs_bevel_tooth(&members[FS_GEAR], error);
    if (!gear)
        return FALSE;
    const FsBevelPair pair = {.shaft_angle = brief->layout.shaft_angle,
                              .offset = brief->layout.offset,
                              .gear_hand = members[FS_GEAR].blank.hand,
                              .film = FS_DEFAULT_FILM};
    const FsAssembly assembly = fs_bevel_assembly(&pair);
    const double backlash =
        brief->tooth.backlash / fs_blank_outer_pitch_radius(&gear->process.blank);
    /* Only a generated gear with no offset is near enough to the pinion's own generating gear. */
    const bool tilting = brief->formate || brief->layout.offset != 0;
    for (FsMeshSide side = FS_DRIVE; side <= FS_COAST; side++) {
        const FsDevelopment development = {.teeth = {NULL, gear},
                                           .assembly = assembly,
                                           .side = side,
                                           .intent = intent_of(brief),
                                           .lead = -backlash / 2,
                                           .fresh = true,
                                           .progress = progress,
                                           .shares = {0.45 * side, 0.45 * (side + 1)}};
        if (!fs_bevel_develop(&members[FS_PINION], development, tilting, error))
            return FALSE;
    }
    clear_fillets(members, &assembly);
    return fs_bevel_set_backlash(&members[FS_PINION], gear, &assembly, FS_COAST, backlash, error);
}

static const char *kind_of_pair(const FsBevelBrief *brief)
{
    if (brief->layout.offset != 0)
        return "Hypoid";
    return brief->layout.spiral_angle == 0 ? "Zerol bevel" : "Spiral bevel";
}

static FsDesign *write_design(const FsBevelBrief *brief, const FsBevelMember members[FS_PAIR],
                              GError **error)
{
    const FsIsoLayout *layout = &brief->layout;
    GString *text = g_string_new(NULL);
    g_string_append_printf(
        text,
        "# Face-%s, with blanks by method %d of ISO 23509. The gear is %s on both\n"
        "# sides at once, and the pinion is generated one side at a time.\n"
        "[design]\nformat = 1\nkind = bevel\nname = %s %d/%d\n\n[pair]\n",
        layout->blade_groups > 0 ? "hobbed" : "milled", (int)layout->method,
        brief->formate ? "plunge-cut" : "generated", kind_of_pair(brief), layout->teeth[FS_PINION],
        layout->teeth[FS_GEAR]);
    fs_bevel_append_number(text, "shaft_angle", FS_UNIT_ANGLE, layout->shaft_angle);
    if (layout->offset != 0)
        fs_bevel_append_number(text, "offset", FS_UNIT_LENGTH, layout->offset);
    fs_bevel_append_member(text, &members[FS_PINION]);
    fs_bevel_append_member(text, &members[FS_GEAR]);
    g_autoptr(GBytes) bytes = g_string_free_to_bytes(text);
    g_autoptr(GError) fault = NULL;
    FsDesign *design = fs_design_parse(bytes, "new", &fault);
    /* The message begins with a line of a text that the user never sees. */
    if (!design)
        fs_fail(error, FS_ERROR_CUT, NULL, "No design can hold the pair: %s",
                strchr(fault->message, ' ') + 1);
    return design;
}

static FsResult *make_pair(const FsBevelBrief *brief, FsProgress *progress, GError **error)
{
    FsBevelMember members[FS_PAIR];
    if (!fs_bevel_basic_member(brief, FS_PINION, &members[FS_PINION], error) ||
        !fs_bevel_basic_member(brief, FS_GEAR, &members[FS_GEAR], error) ||
        !develop_pinion(brief, members, progress, error))
        return NULL;
    g_autoptr(FsDesign) design = write_design(brief, members, error);
    g_autoptr(FsResult) result =
        design ? fs_result_new(design, FS_DEFAULT_GRID, NULL, error) : NULL;
    return result && fs_result_get_contact(result, error) ? g_steal_pointer(&result) : NULL;
}

/* The marking film is as thick on fine teeth as on coarse ones, so a short pattern can need more
 * crowning than they have room for. The longest needs the least. */
static FsResult *make_any_pair(FsBevelBrief brief, FsProgress *progress, GError **error)
{
    g_autoptr(GError) fault = NULL;
    FsResult *result = make_pair(&brief, progress, &fault);
    if (!result && brief.pattern_length < LONGEST_PATTERN) {
        brief.pattern_length = LONGEST_PATTERN;
        result = make_pair(&brief, progress, NULL);
    }
    if (!result)
        g_propagate_error(error, g_steal_pointer(&fault));
    return result;
}

static bool can_be_made(const FsDesign *form, FsProgress *progress)
{
    FsBevelBrief brief;
    g_autoptr(FsResult) result = form && fs_bevel_brief_read(form, &brief, NULL)
                                     ? make_any_pair(brief, progress, NULL)
                                     : NULL;
    return result != NULL;
}

/* A fault that shows late speaks of machine settings, and the user gave none. So each figure that
 * was given is taken back in turn, the least usual first, until a pair can be made. */
static void blame_figure(const FsDesign *form, const GError *fault, FsProgress *progress,
                         GError **error)
{
    g_autoptr(FsDesign) blank = fs_design_new_form(fs_design_get_family(form));
    const GArray *slots = fs_design_get_slots(form);
    for (guint i = slots->len; i-- > 0;) {
        const FsSlot *slot = &g_array_index(slots, FsSlot, i);
        const char *key = slot->setting->key;
        const FsNumbers usual = fs_design_list(blank, slot->section->name, key);
        if (slot->section == fs_schema_design_section() ||
            fs_numbers_equal(usual, fs_design_list(form, slot->section->name, key)))
            continue;
        g_autofree char *path = g_strconcat(slot->section->name, ".", key, NULL);
        g_autoptr(FsDesign) other = fs_design_with_numbers(form, path, usual, NULL);
        const bool cured = can_be_made(other, progress);
        if (!fs_progress_set(progress, 0, error))
            return;
        if (cured) {
            fs_fail(
                error, (FsErrorCode)fault->code, path,
                "No pair can be made with this value of %s, though one can with its default. %s",
                key, fault->message);
            return;
        }
    }
    g_propagate_error(error, g_error_copy(fault));
}

FsOutcome *fs_bevel_create(const FsDesign *form, FsProgress *progress, GError **error)
{
    FsBevelBrief brief;
    g_autoptr(GError) fault = NULL;
    const bool read = fs_bevel_brief_read(form, &brief, &fault);
    g_autoptr(FsResult) result = read ? make_any_pair(brief, progress, &fault) : NULL;
    if (!fs_progress_set(progress, result ? 1 : 0, error))
        return NULL;
    /* The brief knows the cause of its own faults, but for a want of pitch cones. */
    if (!read && g_strcmp0(fs_error_get_setting(fault), "pair.offset") != 0)
        g_propagate_error(error, g_steal_pointer(&fault));
    else if (!result)
        blame_figure(form, fault, progress, error);
    if (!result)
        return NULL;

    FsOutcome *outcome = fs_outcome_new(fs_design_ref(result->design));
    for (FsMeshSide side = FS_DRIVE; side <= FS_COAST; side++) {
        const FsMeshing *meshing = &result->contact->sides[side];
        const FsIntent wanted = fs_intent_left_open(intent_of(&brief), meshing);
        fs_outcome_compare(outcome, &wanted, meshing, side);
    }
    if (brief.cones.pitch_angles[FS_GEAR] > G_PI_2)
        fs_outcome_add(outcome, "The gear is an internal one: check that the rest of the cutter "
                                "head clears its blank.");
    return outcome;
}
