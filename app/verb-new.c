#include "app/verb.h"
#include "model/design/words.h"
#include "model/error.h"

/* The family of that kind, or with NULL the first, among those that can make a pair. */
static const FsFamily *find_maker(const char *kind)
{
    for (const FsFamily *const *family = fs_families(); *family; family++)
        if ((*family)->create && (!kind || g_ascii_strcasecmp(kind, (*family)->kind) == 0))
            return *family;
    return NULL;
}

/* The flags depend on the kind, which therefore comes before them. */
static const char *kind_in(const FsCommand *command)
{
    const char *first = command->words[1];
    return first && *first != '-' ? first : NULL;
}

/* An option for each setting of a form. */
typedef struct {
    GArray *slots;
    GArray *entries;    /* GOptionEntry, ending with one of zeros */
    GPtrArray *strings; /* that the entries point to */
    GPtrArray *values;  /* a text or NULL for each slot */
} Flags;

static void clear_flags(Flags *flags)
{
    g_array_unref(flags->slots);
    g_array_unref(flags->entries);
    g_ptr_array_unref(flags->strings);
    g_ptr_array_unref(flags->values);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Flags, clear_flags)

static char *help_of(const FsSetting *setting)
{
    if (setting->type == FS_SETTING_LIST || setting->type == FS_SETTING_TEXT)
        return g_strdup(setting->help);
    const double fallback = fs_value_from_table(setting, setting->fallback);
    g_autofree char *text = fs_value_format(setting, (FsNumbers){&fallback, 1}, (FsNotation){0});
    return g_strdup_printf("%s By default %s.", setting->help, text);
}

static char *placeholder_of(const FsSetting *setting)
{
    if (setting->type == FS_SETTING_CHOICE)
        return g_strjoinv("|", (GStrv)setting->choices);
    return g_strdup(setting->unit == FS_UNIT_LENGTH  ? "MM"
                    : setting->unit == FS_UNIT_ANGLE ? "DEGREES"
                                                     : "N");
}

static Flags flags_of(const FsFamily *form)
{
    const Flags flags = {fs_schema_slots(form), g_array_new(TRUE, TRUE, sizeof(GOptionEntry)),
                         g_ptr_array_new_with_free_func(g_free),
                         g_ptr_array_new_with_free_func(g_free)};
    g_ptr_array_set_size(flags.values, (gint)flags.slots->len);
    for (guint i = 0; i < flags.slots->len; i++) {
        const FsSlot slot = g_array_index(flags.slots, FsSlot, i);
        if (slot.section == fs_schema_design_section())
            continue;
        char *const texts[] = {g_strdelimit(g_strdup(slot.setting->key), "_", '-'),
                               help_of(slot.setting), placeholder_of(slot.setting)};
        const GOptionEntry entry = {
            texts[0], 0, 0, G_OPTION_ARG_FILENAME, &flags.values->pdata[i], texts[1], texts[2]};
        g_array_append_val(flags.entries, entry);
        for (gsize k = 0; k < G_N_ELEMENTS(texts); k++)
            g_ptr_array_add(flags.strings, texts[k]);
    }
    return flags;
}

/* Replaces `*design`, by NULL if it fails. */
static gboolean set(FsDesign **design, const char *path, const char *text, GError **error)
{
    g_autoptr(FsDesign) old = *design;
    *design = fs_design_with_text(old, path, text, error);
    return *design != NULL;
}

/* Makes the --set of the name, which is for the design that is made, or all the others. */
static gboolean assign(FsDesign **design, const FsCommand *command, bool name, GError **error)
{
    for (GStrv assignment = command->assignments; assignment && *assignment; assignment++) {
        g_auto(GStrv) parts = g_strsplit(*assignment, "=", 2);
        const bool is_name =
            g_ascii_strcasecmp(g_strstrip(parts[0]), FS_DESIGN_SECTION ".name") == 0;
        if (is_name == name && !set(design, parts[0], parts[1], error))
            return FALSE;
    }
    return TRUE;
}

static gboolean fill_form(FsDesign **form, const Flags *flags, GError **error)
{
    for (guint i = 0; i < flags->slots->len; i++) {
        const FsSlot slot = g_array_index(flags->slots, FsSlot, i);
        g_autofree char *path = g_strconcat(slot.section->name, ".", slot.setting->key, NULL);
        if (flags->values->pdata[i] && !set(form, path, flags->values->pdata[i], error))
            return FALSE;
    }
    return TRUE;
}

static gboolean refuse_kind(const char *kind, GError **error)
{
    g_autoptr(GPtrArray) kinds = g_ptr_array_new();
    for (const FsFamily *const *family = fs_families(); *family; family++)
        if ((*family)->create)
            g_ptr_array_add(kinds, (gpointer)(*family)->kind);
    g_ptr_array_add(kinds, NULL);
    g_autofree char *known = fs_words_either((const char *const *)kinds->pdata);
    return fs_command_misused(error, "KIND is %s, and comes before the options; not “%s”.", known,
                              kind);
}

static gboolean run(FsCommand *command, GError **error)
{
    const FsFamily *family = find_maker(kind_in(command));
    if (!family)
        return refuse_kind(kind_in(command), error);
    g_auto(Flags) flags = flags_of(family->form);
    if (!fs_command_parse(command, (const GOptionEntry *)flags.entries->data, error))
        return FALSE;
    if (command->operands[0] && find_maker(command->operands[0]) != family)
        return refuse_kind(command->operands[0], error);

    g_autoptr(FsDesign) form = fs_design_new_form(family->form);
    if (!fill_form(&form, &flags, error) || !assign(&form, command, false, error))
        return FALSE;
    g_autoptr(FsOutcome) outcome = family->create(form, NULL, error);
    if (!outcome)
        return FALSE;
    g_autoptr(FsDesign) design = fs_design_ref(outcome->design);
    return assign(&design, command, true, error) &&
           fs_command_deliver(command, design, outcome->shortfalls, error);
}

const FsVerb fs_verb_new = {
    .name = "new",
    .operands = "[KIND]",
    .summary = "Make a pair from a few numbers",
    .max_operands = 1,
    .takes = FS_TAKES_DESIGN_OUTPUT,
    .run = run,
};
