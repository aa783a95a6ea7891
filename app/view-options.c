#include "app/view-options.h"

#include <string.h>

#include "model/error.h"
#include "model/view/display.h"

#define DEFAULT_SIZE "1280x800"

void fs_view_options_clear(FsViewOptions *options)
{
    g_free(options->size);
    g_free(options->stage);
    g_free(options->layers);
    g_free(options->colouring);
    g_free(options->time);
    g_free(options->view);
    g_free(options->dimension);
    g_free(options->mate);
    g_free(options->frames);
}

/* The words that one option takes. */
typedef struct {
    const char *option;
    const char *heading;
    const FsTerm *terms;
    int count;
} Vocabulary;

static Vocabulary stages(void)
{
    return (Vocabulary){"--stage", "Stages", fs_stage_term(0), FS_STAGE_COUNT};
}

static Vocabulary layers(void)
{
    return (Vocabulary){"--layers", "Layers", fs_layer_term(0), FS_LAYER_COUNT};
}

static Vocabulary colourings(void)
{
    return (Vocabulary){"--colouring", "Colourings", fs_colouring_term(0), FS_COLOURING_COUNT};
}

static Vocabulary pair_colourings(void)
{
    return (Vocabulary){"--colouring", "Colourings of the pair stage", fs_pair_colouring_term(0),
                        FS_PAIR_COLOURING_COUNT};
}

static Vocabulary mates(void)
{
    return (Vocabulary){"--mate", "Mates", fs_mate_look_term(0), FS_MATE_LOOK_COUNT};
}

static Vocabulary views(void)
{
    return (Vocabulary){"--view", "Views", fs_standard_view_term(0), FS_STANDARD_VIEW_COUNT};
}

/* Leaves `index` alone if there is no word. */
static gboolean read_word(Vocabulary vocabulary, const char *word, int *index, GError **error)
{
    if (!word)
        return TRUE;
    g_autoptr(GString) known = g_string_new(NULL);
    for (int i = 0; i < vocabulary.count; i++) {
        if (!vocabulary.terms[i].name)
            continue;
        if (g_ascii_strcasecmp(word, vocabulary.terms[i].name) == 0) {
            *index = i;
            return TRUE;
        }
        g_string_append_printf(known, "%s, ", vocabulary.terms[i].name);
    }
    return fs_command_misused(error, "%s takes %snot “%s”.", vocabulary.option, known->str, word);
}

static gboolean read_layers(const char *list, const FsResult *result, FsView *view, GError **error)
{
    if (!list)
        return TRUE;
    const bool all = g_ascii_strcasecmp(list, "all") == 0;
    FsTerm terms[FS_MAX_LAYERS] = {0};
    for (FsLayer layer = 0; layer < FS_MAX_LAYERS; layer++) {
        view->layers[layer] = all;
        if (fs_layer_term_in(layer, result))
            terms[layer] = *fs_layer_term_in(layer, result);
    }
    if (all || g_ascii_strcasecmp(list, "none") == 0)
        return TRUE;
    g_auto(GStrv) words = g_strsplit(list, ",", -1);
    for (GStrv word = words; *word; word++) {
        int layer = 0;
        if (!read_word((Vocabulary){"--layers", NULL, terms, FS_MAX_LAYERS}, g_strstrip(*word),
                       &layer, error))
            return FALSE;
        view->layers[layer] = true;
    }
    return TRUE;
}

/* With no word, the first that the design has. */
static gboolean read_stage(const char *word, const FsResult *result, FsView *view, GError **error)
{
    FsTerm terms[FS_MAX_STAGES] = {0};
    for (FsStage stage = 0; stage < FS_MAX_STAGES; stage++)
        if (fs_stage_term_in(stage, result))
            terms[stage] = *fs_stage_term_in(stage, result);
    int stage = (int)fs_view_clamp(view, result).stage;
    if (!read_word((Vocabulary){"--stage", NULL, terms, FS_MAX_STAGES}, word, &stage, error))
        return FALSE;
    view->stage = (FsStage)stage;
    return fs_stage_is_offered(view->stage, result) ||
           fs_fail(error, FS_ERROR_REQUEST, NULL, "There is no %s stage for this design.",
                   terms[stage].name);
}

static gboolean read_view(const FsViewOptions *options, FsView *view, GError **error)
{
    const bool pair = options->stage &&
                      g_ascii_strcasecmp(options->stage, fs_stage_term(FS_STAGE_PAIR)->name) == 0;
    int colouring = pair ? (int)view->pair.colouring : (int)view->colouring;
    int mate = (int)view->pair.mate;
    if (!read_word(pair ? pair_colourings() : colourings(), options->colouring, &colouring,
                   error) ||
        !read_word(mates(), options->mate, &mate, error))
        return FALSE;
    if (pair)
        view->pair.colouring = (FsPairColouring)colouring;
    else
        view->colouring = (FsColouring)colouring;
    view->pair.mate = (FsMateLook)mate;
    view->close_up = options->close_up;
    return !options->time ||
           fs_command_read_number("--time", options->time, FS_SHARES, &view->time, error);
}

static gboolean read_count(const char *text, FsRange range, int *count)
{
    guint64 number = 0;
    const gboolean read =
        g_ascii_string_to_unsigned(text, 10, (guint64)range.min, (guint64)range.max, &number, NULL);
    *count = (int)number;
    return read;
}

gboolean fs_view_options_read(const FsViewOptions *options, FsView *view, FsFilming *filming,
                              GError **error)
{
    *view = fs_view_default();
    *filming = (FsFilming){.theme = options->dark ? FS_THEME_DARK : FS_THEME_LIGHT,
                           .camera.orthographic = options->orthographic,
                           .frames = FS_DEFAULT_FRAMES};
    const char *size = options->size ? options->size : DEFAULT_SIZE;
    g_auto(GStrv) parts = g_strsplit_set(size, "xX", -1);
    if (g_strv_length(parts) != 2 ||
        !read_count(parts[0], FS_PICTURE_SIZES, &filming->size.width) ||
        !read_count(parts[1], FS_PICTURE_SIZES, &filming->size.height))
        return fs_command_misused(error, "--size takes WIDTHxHEIGHT, each from %g to %g, not “%s”.",
                                  FS_PICTURE_SIZES.min, FS_PICTURE_SIZES.max, size);
    if (options->frames && !read_count(options->frames, FS_FRAME_COUNTS, &filming->frames))
        return fs_command_misused(error, "--frames takes a whole number from %g to %g, not “%s”.",
                                  FS_FRAME_COUNTS.min, FS_FRAME_COUNTS.max, options->frames);
    int from = FS_STANDARD_VIEW_HOME;
    if (!read_view(options, view, error) || !read_word(views(), options->view, &from, error))
        return FALSE;
    filming->from = (FsStandardView)from;
    return TRUE;
}

/* Points at a whole path, or at a key of the view's flank or member. */
static gboolean point_at(const char *key, const FsResult *result, FsView *view, GError **error)
{
    if (!key)
        return TRUE;
    const FsTooth *tooth = result->members[view->member];
    g_autofree char *name = g_ascii_strdown(key, -1);
    char *dot = strrchr(name, '.');
    if (dot)
        *dot = '\0';
    const char *const sections[] = {dot ? name : NULL,
                                    tooth && !dot ? tooth->process.sections[view->side] : NULL,
                                    tooth && !dot ? tooth->process.name : NULL};
    const char *last = dot ? dot + 1 : name;
    for (guint i = 0; i < G_N_ELEMENTS(sections); i++) {
        if (sections[i] &&
            fs_schema_find(fs_design_get_slots(result->design), 0, sections[i], last) >= 0) {
            g_snprintf(view->pointed, sizeof view->pointed, "%s.%s", sections[i], last);
            return TRUE;
        }
    }
    if (!sections[1])
        return fs_command_misused(error,
                                  "--dimension takes the SECTION.KEY of a setting, not “%s”.", key);
    return fs_command_misused(error, "--dimension takes a key of [%s] or [%s], not “%s”.",
                              sections[1], sections[2], key);
}

gboolean fs_view_options_apply(const FsViewOptions *options, const FsCommand *command,
                               FsExportRequest *request, GError **error)
{
    const FsResult *result = request->result;
    FsView *view = &request->view;
    if (!fs_command_select(command, result, &request->selection, error))
        return FALSE;
    view->member = request->selection.member;
    view->side = request->selection.side;
    view->pair.side = request->selection.coast ? FS_COAST : FS_DRIVE;
    const FsColouring asked = view->colouring;
    fs_view_adopt(view, fs_design_get_family(result->design));
    if (options->colouring)
        view->colouring = asked;
    if (!read_stage(options->stage, result, view, error) ||
        !read_layers(options->layers, result, view, error) ||
        !point_at(options->dimension, result, view, error))
        return FALSE;
    if (view->stage == FS_STAGE_PAIR && !command->member)
        view->member = FS_GEAR;
    if (view->stage == FS_STAGE_PAIR && result->contact_error)
        fs_command_say(result->contact_error->message);
    return TRUE;
}

void fs_view_options_list(FsViewOptions *options, GOptionEntry entries[FS_VIEW_OPTION_COUNT])
{
    const GOptionArg text = G_OPTION_ARG_FILENAME;
    const GOptionArg flag = G_OPTION_ARG_NONE;
    const GOptionEntry own[FS_VIEW_OPTION_COUNT] = {
        {"size", 0, 0, text, &options->size, "In pixels; " DEFAULT_SIZE " by default", "WxH"},
        {"stage", 0, 0, text, &options->stage, "What to show; the first by default", "STAGE"},
        {"close-up", 0, 0, flag, &options->close_up, "One tooth space, close up", NULL},
        {"layers", 0, 0, text, &options->layers, "Layers with commas between, all or none", "LIST"},
        {"colouring", 0, 0, text, &options->colouring, "gaussian or pattern by default", "NAME"},
        {"mate", 0, 0, text, &options->mate, "On the pair stage; solid by default", "LOOK"},
        {"time", 0, 0, text, &options->time, "From 0 to 1 through the cut; 0.5 by default",
         "SHARE"},
        {"dimension", 0, 0, text, &options->dimension, "Draw a setting as a dimension", "KEY"},
        {"view", 0, 0, text, &options->view, "Where to look from; home by default", "VIEW"},
        {"orthographic", 0, 0, flag, &options->orthographic, "Draw without perspective", NULL},
        {"dark", 0, 0, flag, &options->dark, "Draw on a dark backdrop", NULL},
        {"frames", 0, 0, text, &options->frames, "So many numbered files along the timeline", "N"},
    };
    memcpy(entries, own, sizeof own);
}

static void describe_family(GString *text, const FsFamily *family)
{
    g_string_append_printf(text, "\nStages and layers of kind = %s:\n", family->kind);
    for (const FsOwnStage *own = family->display->stages; own && own->show; own++)
        if (own->term.name)
            fs_help_append_item(text, own->term.name, own->term.help);
    for (const FsOwnLayer *own = family->display->layers; own && own->stages; own++)
        if (own->term.name)
            fs_help_append_item(text, own->term.name, own->term.help);
}

char *fs_view_options_describe(void)
{
    const Vocabulary all[] = {stages(),          layers(), colourings(),
                              pair_colourings(), mates(),  views()};
    GString *text = g_string_new(NULL);
    for (guint k = 0; k < G_N_ELEMENTS(all); k++) {
        g_string_append_printf(text, "%s%s:\n", k > 0 ? "\n" : "", all[k].heading);
        for (int i = 0; i < all[k].count; i++)
            fs_help_append_item(text, all[k].terms[i].name, all[k].terms[i].help);
    }
    for (const FsFamily *const *family = fs_families(); *family; family++)
        if ((*family)->display)
            describe_family(text, *family);
    return g_string_free(text, FALSE);
}
