/* From the words of one [step.N] to a view of its design. Nothing is cut: the names are those of
 * the design's family and plan. */
#include "model/design/words.h"
#include "model/error.h"
#include "model/lesson/lesson-private.h"
#include "model/view/display.h"

typedef struct {
    const FsLesson *lesson;
    FsSectionName section;
    FsStep *step;
    const FsDisplay *display;
    GError **error;
} Reader;

/* The words that a key takes, and what each stands for. */
#define MAX_NAMES 64
typedef struct {
    const char *names[MAX_NAMES + 1];
    int values[MAX_NAMES];
    int count;
} Names;

static void add_name(Names *names, const char *name, int value)
{
    if (!name || names->count == MAX_NAMES || g_strv_contains(names->names, name))
        return;
    names->names[names->count] = name;
    names->values[names->count++] = value;
}

static Names names_of(const FsTerm *terms, int count)
{
    Names names = {0};
    for (int i = 0; i < count; i++)
        add_name(&names, terms[i].name, i);
    return names;
}

static const char *text_of(const Reader *reader, const char *key)
{
    return fs_design_text(reader->lesson->form, reader->section.text, key);
}

/* NAN if it is left open. */
static double number_of(const Reader *reader, const char *key)
{
    return fs_design_number_or(reader->lesson->form, reader->section.text, key, NAN);
}

static bool is_yes(const Reader *reader, const char *key)
{
    return number_of(reader, key) > 0;
}

/* A list, parted by blanks or commas, in lower case. */
static GStrv words_of(const Reader *reader, const char *key)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    const char *start = text_of(reader, key);
    for (const char *at = start; *start; at = g_utf8_next_char(at)) {
        if (*at && *at != ',' && !fs_words_is_blank(g_utf8_get_char(at)))
            continue;
        g_autofree char *word = fs_words_fold(start, at);
        if (*word && !g_str_equal(word, FS_NONE_WORD))
            g_strv_builder_add(builder, word);
        start = *at ? g_utf8_next_char(at) : at;
    }
    return g_strv_builder_end(builder);
}

/* Puts file, line and key before the message of the reader's error. */
static gboolean blame(const Reader *reader, const char *key)
{
    const FsIni *ini = reader->lesson->ini;
    g_prefix_error(reader->error, "%s.%s: ", reader->section.text, key);
    return fs_ini_blame(ini, fs_ini_find(ini, reader->section.text, key), reader->error);
}

/* An empty word leaves `value` alone. */
static gboolean look_up(const Reader *reader, const char *key, const char *word, const Names *names,
                        int *value)
{
    if (!*word)
        return TRUE;
    for (int i = 0; i < names->count; i++) {
        if (g_ascii_strcasecmp(word, names->names[i]) == 0) {
            *value = names->values[i];
            return TRUE;
        }
    }
    g_autofree char *shown = fs_words_excerpt(word);
    g_autofree char *known = fs_words_either(names->names);
    fs_fail(reader->error, FS_ERROR_SETTING, NULL, "This design has no “%s”: %s%s.", shown,
            *known ? "choose " : "leave the key out", known);
    return blame(reader, key);
}

static gboolean choose(const Reader *reader, const char *key, const Names *names, int *value)
{
    g_autofree char *word = fs_words_fold_all(text_of(reader, key));
    return look_up(reader, key, word, names, value);
}

static gboolean read_stage(const Reader *reader)
{
    Names names = names_of(fs_stage_term(0), FS_STAGE_COUNT);
    for (const FsOwnStage *own = reader->display->stages; own && own->show; own++)
        add_name(&names, own->term.name, (int)own->stage);
    int stage = FS_STAGE_TOOTH;
    if (!choose(reader, "stage", &names, &stage))
        return FALSE;
    reader->step->view.stage = (FsStage)stage;
    return TRUE;
}

static gboolean read_layers(const Reader *reader)
{
    if (!*text_of(reader, "layers"))
        return TRUE;
    Names names = names_of(fs_layer_term(0), FS_LAYER_COUNT);
    for (const FsOwnLayer *own = reader->display->layers; own && own->stages; own++)
        add_name(&names, own->term.name, (int)own->layer);
    FsView *view = &reader->step->view;
    memset(view->layers, 0, sizeof view->layers);
    g_auto(GStrv) words = words_of(reader, "layers");
    for (GStrv word = words; *word; word++) {
        int layer = 0;
        if (!look_up(reader, "layers", *word, &names, &layer))
            return FALSE;
        view->layers[layer] = true;
    }
    return TRUE;
}

static gboolean read_look(const Reader *reader)
{
    FsView *view = &reader->step->view;
    const bool pair = view->stage == FS_STAGE_PAIR;
    const Names colourings = pair ? names_of(fs_pair_colouring_term(0), FS_PAIR_COLOURING_COUNT)
                                  : names_of(fs_colouring_term(0), FS_COLOURING_COUNT);
    const Names mates = names_of(fs_mate_look_term(0), FS_MATE_LOOK_COUNT);
    int colouring = pair ? (int)view->pair.colouring : (int)view->colouring;
    int mate = (int)view->pair.mate;
    if (!choose(reader, "colouring", &colourings, &colouring) ||
        !choose(reader, "mate", &mates, &mate))
        return FALSE;
    if (pair)
        view->pair.colouring = (FsPairColouring)colouring;
    else
        view->colouring = (FsColouring)colouring;
    view->pair.mate = (FsMateLook)mate;
    return TRUE;
}

/* A design with no plan cannot be cut, and the window will say why. */
static gboolean read_subject(const Reader *reader)
{
    FsStep *step = reader->step;
    g_autofree FsPlan *plan = g_new0(FsPlan, 1);
    if (!fs_design_get_family(step->design)->plan(step->design, plan, NULL))
        return TRUE;
    Names members = {0};
    Names flanks = {0};
    for (int i = 0; i < plan->count; i++)
        add_name(&members, plan->members[i].name, i);
    step->view.member = plan->paired && step->view.stage == FS_STAGE_PAIR ? FS_GEAR : 0;
    if (!choose(reader, "member", &members, &step->view.member))
        return FALSE;
    for (int side = 0; plan->count > 0 && side < FS_SIDES; side++)
        add_name(&flanks, plan->members[step->view.member].side_names[side], side);
    return choose(reader, "flank", &flanks, &step->view.side);
}

static gboolean read_plots(const Reader *reader)
{
    FsStep *step = reader->step;
    Names names = {0};
    for (guint i = 0; fs_plots_common_name(i); i++)
        add_name(&names, fs_plots_common_name(i), 0);
    for (const FsPlotMaker *own = reader->display->plots; own && own->name; own++)
        add_name(&names, own->name, 0);
    if (*text_of(reader, "plots"))
        step->plots = words_of(reader, "plots");
    if (*text_of(reader, "plot"))
        step->plot = fs_words_fold_all(text_of(reader, "plot"));
    int unused = 0;
    for (GStrv plot = step->plots; plot && *plot; plot++)
        if (!look_up(reader, "plots", *plot, &names, &unused))
            return FALSE;
    return choose(reader, "plot", &names, &unused);
}

static gboolean check_paths(const Reader *reader, const char *key, GStrv paths, guint limit)
{
    if (g_strv_length(paths) > limit) {
        fs_fail(reader->error, FS_ERROR_SETTING, NULL, "Name at most %s, as SECTION.KEY.",
                limit == 1 ? "one setting" : "two settings");
        return blame(reader, key);
    }
    const FsDesign *design = reader->step->design;
    for (GStrv path = paths; *path; path++) {
        if (!fs_design_setting_at(design, *path, reader->error))
            return blame(reader, key);
        const char *dot = strrchr(*path, '.');
        g_autofree char *section = g_strndup(*path, (gsize)(dot - *path));
        const int index = fs_schema_find(design->slots, 0, section, dot + 1);
        const FsSlot *slot = index < 0 ? NULL : &g_array_index(design->slots, FsSlot, index);
        if (!slot || slot->section == fs_schema_design_section() ||
            !fs_design_has_page(design, slot->section->page)) {
            fs_fail(reader->error, FS_ERROR_SETTING, NULL, "This design has no [%s] to adjust.",
                    section);
            return blame(reader, key);
        }
    }
    return TRUE;
}

static gboolean read_paths(const Reader *reader)
{
    FsStep *step = reader->step;
    g_auto(GStrv) dimension = words_of(reader, "dimension");
    step->sliders = words_of(reader, "sliders");
    g_strlcpy(step->view.pointed, *dimension ? *dimension : "", sizeof step->view.pointed);
    return check_paths(reader, "sliders", step->sliders, FS_MAX_SLIDERS) &&
           check_paths(reader, "dimension", dimension, 1);
}

static gboolean read_probe(const Reader *reader)
{
    FsView *view = &reader->step->view;
    const FsNumbers at = fs_design_list(reader->lesson->form, reader->section.text, "probe_at");
    if (at.count == 1) {
        fs_fail(reader->error, FS_ERROR_SETTING, NULL,
                "Give two numbers: the position along the face, and the height.");
        return blame(reader, "probe_at");
    }
    view->probing = is_yes(reader, "probe") || (at.count > 0 && !*text_of(reader, "probe"));
    if (view->probing)
        view->probe = at.count ? (FsMeridian){at.values[0], at.values[1]} : (FsMeridian){NAN, NAN};
    view->probe_depth = at.count > 2 ? at.values[2] : 0;
    return TRUE;
}

static void read_figures(const Reader *reader)
{
    FsStep *step = reader->step;
    const FsDesign *form = reader->lesson->form;
    const char *section = reader->section.text;
    step->view.pair.side = (FsMeshSide)fs_design_choice(form, section, "side");
    step->view.close_up = is_yes(reader, "close_up");
    step->view.time = number_of(reader, "time");
    step->view.section = number_of(reader, "section");
    step->view.section_kind = (FsSectionKind)fs_design_choice(form, section, "section_kind");
    step->playing = is_yes(reader, "play");
    step->pinned = is_yes(reader, "pin");
    step->camera = (FsViewpoint){
        number_of(reader, "azimuth"), number_of(reader, "elevation"), number_of(reader, "zoom"),
        fs_design_vector(form, section, "look_at"), is_yes(reader, "orthographic")};
    step->plot_zoom = number_of(reader, "plot_zoom");
    step->plot_shift =
        (FsVec2){number_of(reader, "plot_shift_x"), number_of(reader, "plot_shift_y")};
}

gboolean fs_step_read(const FsLesson *lesson, int number, FsStep *step, GError **error)
{
    const FsFamily *family = fs_design_get_family(step->design);
    const Reader reader = {lesson, fs_section_name(FS_STEP_SECTION, number), step,
                           fs_family_display(family), error};
    g_auto(GStrv) lines = g_strsplit(text_of(&reader, "text"), FS_LINE_BREAK, -1);
    step->title = g_strdup(text_of(&reader, "title"));
    step->text = g_strjoinv("\n", lines);
    step->view = fs_view_default();
    fs_view_adopt(&step->view, family);
    read_figures(&reader);
    return read_stage(&reader) && read_layers(&reader) && read_look(&reader) &&
           read_subject(&reader) && read_plots(&reader) && read_paths(&reader) &&
           read_probe(&reader);
}

void fs_step_clear(FsStep *step)
{
    g_free(step->title);
    g_free(step->text);
    g_strfreev(step->sliders);
    g_clear_pointer(&step->design, fs_design_unref);
    fs_view_release(&step->view);
    g_strfreev(step->plots);
    g_free(step->plot);
    *step = (FsStep){0};
}
