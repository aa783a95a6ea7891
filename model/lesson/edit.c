/* Changes to a lesson, made in its text. */
#include "model/design/examples.h"
#include "model/error.h"
#include "model/file.h"
#include "model/lesson/lesson-private.h"
#include "model/view/display.h"

#define DECIMALS 5

typedef struct {
    FsIni *ini;
    FsSectionName section;
} Writer;

/* A key with nothing to say is left out, unless it is there already. */
static void put(const Writer *writer, const char *key, const char *value)
{
    g_autoptr(GString) line = g_string_new(value);
    g_string_replace(line, "\r", "", 0);
    g_string_replace(line, "\n", g_str_equal(key, "text") ? FS_LINE_BREAK : " ", 0);
    if (line->len > 0 || g_str_equal(key, "title") ||
        fs_ini_find(writer->ini, writer->section.text, key))
        fs_ini_set(writer->ini, writer->section.text, key, line->str);
}

static void put_flag(const Writer *writer, const char *key, bool yes)
{
    put(writer, key, yes ? "yes" : NULL);
}

/* Those of a viewpoint may be NAN, and are then left out. */
static void put_numbers(const Writer *writer, const char *key, const double *values, int count)
{
    g_auto(GStrv) words = g_new0(char *, (gsize)count + 1);
    for (int i = 0; i < count && isfinite(values[0]); i++)
        words[i] = fs_quantity_format_rounded(values[i], DECIMALS);
    g_autofree char *text = g_strjoinv(" ", words);
    put(writer, key, text);
}

static void put_number(const Writer *writer, const char *key, double value)
{
    put_numbers(writer, key, &value, 1);
}

static void put_words(const Writer *writer, const FsStep *step)
{
    g_autofree char *sliders = step->sliders ? g_strjoinv(" ", step->sliders) : NULL;
    put(writer, "title", step->title);
    put(writer, "text", step->text);
    put(writer, "sliders", sliders);
    put(writer, "dimension", step->view.pointed);
}

static void put_layers(const Writer *writer, const FsView *view, const FsResult *result)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (FsLayer layer = 0; layer < FS_MAX_LAYERS; layer++)
        if (view->layers[layer] && fs_layer_is_offered(layer, view->stage, result))
            g_string_append_printf(names, " %s", fs_layer_term_in(layer, result)->name);
    put(writer, "layers", names->len > 0 ? names->str + 1 : FS_NONE_WORD);
}

static void put_view(const Writer *writer, const FsView *view, const FsResult *result)
{
    const bool pair = view->stage == FS_STAGE_PAIR;
    const FsTooth *tooth = result->members[view->member];
    put(writer, "stage", fs_stage_term_in(view->stage, result)->name);
    put(writer, "member", tooth ? tooth->process.name : NULL);
    put(writer, "flank", tooth && !pair ? tooth->process.side_names[view->side] : NULL);
    put(writer, "side", pair ? fs_mesh_side_name(view->pair.side) : NULL);
    put_flag(writer, "close_up", view->close_up);
    put_layers(writer, view, result);
    put(writer, "colouring",
        (pair ? fs_pair_colouring_term(view->pair.colouring) : fs_colouring_term(view->colouring))
            ->name);
    put(writer, "mate", pair ? fs_mate_look_term(view->pair.mate)->name : NULL);
    put_number(writer, "time", view->time);
    put_number(writer, "section", view->section);
    put(writer, "section_kind",
        view->section_kind != FS_SECTION_BACK_CONE ? fs_section_kind_names[view->section_kind]
                                                   : NULL);
    put_flag(writer, "probe", view->probing);
    if (view->probing)
        put_numbers(writer, "probe_at",
                    (const double[]){view->probe.face, view->probe.height, view->probe_depth},
                    view->probe_depth != 0 ? 3 : 2);
}

static void put_camera(const Writer *writer, const FsViewpoint *camera)
{
    const FsVec3 target = camera->target;
    put_number(writer, "azimuth", remainder(fs_degrees(camera->azimuth), 360));
    put_number(writer, "elevation", fs_degrees(camera->elevation));
    put_number(writer, "zoom", CLAMP(camera->zoom, 1e-4, 1e6));
    put_numbers(writer, "look_at", (const double[]){target.x, target.y, target.z}, 3);
    put_flag(writer, "orthographic", camera->orthographic);
}

static void put_plots(const Writer *writer, const FsStep *step)
{
    g_autofree char *plots = step->plots ? g_strjoinv(" ", step->plots) : NULL;
    put(writer, "plots", plots && !*plots ? FS_NONE_WORD : plots);
    put(writer, "plot", step->plot);
    if (!step->plot)
        return;
    put_number(writer, "plot_zoom", step->plot_zoom);
    put_number(writer, "plot_shift_x", step->plot_shift.x);
    put_number(writer, "plot_shift_y", step->plot_shift.y);
}

static void put_design(FsIni *ini, const char *step, const FsDesign *design)
{
    for (guint i = 0; i < design->ini->lines->len; i++) {
        const FsIniLine *line = fs_ini_line(design->ini, i);
        g_autofree char *section = g_strconcat(step, ".", line->section, NULL);
        if (line->key)
            fs_ini_set(ini, section, line->key, line->value);
        else if (line->section)
            fs_ini_add_section(ini, section, NULL);
    }
    g_autofree char *own = g_strconcat(step, "." FS_DESIGN_SECTION, NULL);
    fs_ini_set(ini, own, "name", fs_design_get_name(design));
}

/* The step that each line goes with, or 0. Comments that touch a header from above are its. */
static int *find_owners(const FsIni *ini)
{
    int *owners = g_new0(int, ini->lines->len);
    for (guint i = 0; i < ini->lines->len; i++) {
        const FsIniLine *line = fs_ini_line(ini, i);
        owners[i] = line->section ? fs_step_number_in(line->section) : i > 0 ? owners[i - 1] : 0;
        for (guint above = i; line->kind == FS_INI_HEADER && above-- > 0;) {
            const FsIniLine *remark = fs_ini_line(ini, above);
            if (remark->kind != FS_INI_REMARK || !strpbrk(remark->text, "#;"))
                break;
            owners[above] = owners[i];
        }
    }
    return owners;
}

static void append_line(GString *text, const FsIniLine *line, int number, const char *line_end)
{
    const char *part = fs_step_part_in(line->section);
    if (line->kind == FS_INI_HEADER && number > 0)
        g_string_append_printf(text, "[" FS_STEP_SECTION ".%d%s%s%s", number, part ? "." : "",
                               part ? part : "", strchr(line->text, ']'));
    else
        g_string_append(text, line->text);
    g_string_append(text, line_end);
}

/* The lesson whose step n is step `order[n]` of `ini`. Entry 0 is 0, for what is in no step. */
static FsLesson *arrange(const FsLesson *lesson, const FsIni *ini, const int *order, int count,
                         GError **error)
{
    g_autofree int *owners = find_owners(ini);
    g_autofree char *gap = g_strconcat(ini->line_end, ini->line_end, NULL);
    GString *text = g_string_new(NULL);
    for (int number = 0; number <= count; number++) {
        if (number > 0 && !g_str_has_suffix(text->str, gap))
            g_string_append(text, ini->line_end);
        for (guint i = 0; i < ini->lines->len; i++)
            if (owners[i] == order[number])
                append_line(text, fs_ini_line(ini, i), number, ini->line_end);
    }
    g_autoptr(GBytes) bytes = g_string_free_to_bytes(text);
    /* As UTF-8 the text may be longer than in its file; saving checks the size. */
    const FsIniLimits limits = {G_MAXSIZE, FS_LESSON_LIMITS.lines};
    FsIni *arranged = fs_ini_parse(bytes, ini->origin, limits, error);
    if (!arranged)
        return NULL;
    arranged->code_page = ini->code_page;
    return fs_lesson_from_ini(arranged, lesson->filename, error);
}

FsLesson *fs_lesson_with_title(const FsLesson *lesson, const char *title, GError **error)
{
    const Writer writer = {fs_ini_copy(lesson->ini), fs_section_name(FS_LESSON_SECTION, 0)};
    put(&writer, "title", title);
    return fs_lesson_from_ini(writer.ini, lesson->filename, error);
}

FsLesson *fs_lesson_with_words(const FsLesson *lesson, int index, const FsStep *step,
                               GError **error)
{
    const Writer writer = {fs_ini_copy(lesson->ini), fs_section_name(FS_STEP_SECTION, index + 1)};
    put_words(&writer, step);
    return fs_lesson_from_ini(writer.ini, lesson->filename, error);
}

FsLesson *fs_lesson_with_step(const FsLesson *lesson, int index, const FsStep *step,
                              const FsResult *result, GError **error)
{
    const int count = fs_lesson_count(lesson) + 1;
    if (count > FS_MAX_STEPS) {
        fs_fail(error, FS_ERROR_SETTING, NULL, "A lesson may have at most %d steps.", FS_MAX_STEPS);
        return NULL;
    }
    g_autoptr(FsIni) ini = fs_ini_copy(lesson->ini);
    const Writer writer = {ini, fs_section_name(FS_STEP_SECTION, count)};
    const FsView view = fs_view_clamp(&step->view, result);
    put_words(&writer, step);
    put_view(&writer, &view, result);
    put_flag(&writer, "play", step->playing);
    put_flag(&writer, "pin", step->pinned);
    put_camera(&writer, &step->camera);
    put_plots(&writer, step);
    put_design(ini, writer.section.text, step->design);

    /* Checked before it is renumbered, a new line has no number to be blamed by. */
    g_autoptr(FsLesson) trial = fs_lesson_from_ini(fs_ini_copy(ini), lesson->filename, error);
    int order[FS_MAX_STEPS + 1] = {0};
    for (int number = 1; number <= count; number++)
        order[number] = number == index + 1 ? count : number - (number > index);
    return trial ? arrange(lesson, ini, order, count, error) : NULL;
}

FsLesson *fs_lesson_without_step(const FsLesson *lesson, int index, GError **error)
{
    int order[FS_MAX_STEPS + 1] = {0};
    for (int number = 1; number < fs_lesson_count(lesson); number++)
        order[number] = number + (number > index);
    return arrange(lesson, lesson->ini, order, fs_lesson_count(lesson) - 1, error);
}

FsLesson *fs_lesson_with_swapped(const FsLesson *lesson, int first, int second, GError **error)
{
    int order[FS_MAX_STEPS + 1] = {0};
    for (int i = 0; i < fs_lesson_count(lesson); i++)
        order[i + 1] = 1 + (i == first ? second : i == second ? first : i);
    return arrange(lesson, lesson->ini, order, fs_lesson_count(lesson), error);
}

static bool names_a_file(const FsLesson *lesson, int number)
{
    const char *source =
        fs_design_text(lesson->form, fs_section_name(FS_STEP_SECTION, number).text, "design");
    return *source &&
           g_ascii_strncasecmp(source, FS_EXAMPLE_PREFIX, strlen(FS_EXAMPLE_PREFIX)) != 0;
}

/* The lesson's text, with the designs of files copied into their steps. */
static FsIni *embed_designs(const FsLesson *lesson)
{
    bool embeds[FS_MAX_STEPS + 1] = {false};
    for (int number = 1; number <= fs_lesson_count(lesson); number++)
        embeds[number] = names_a_file(lesson, number);
    FsIni *ini = fs_ini_copy_empty(lesson->ini);
    for (guint i = 0; i < lesson->ini->lines->len; i++) {
        const FsIniLine *line = fs_ini_line(lesson->ini, i);
        if (!embeds[fs_step_number_in(line->section)] ||
            !(fs_step_part_in(line->section) || g_strcmp0(line->key, "design") == 0))
            fs_ini_append(ini, line, NULL);
    }
    for (int number = 1; number <= fs_lesson_count(lesson); number++)
        if (embeds[number])
            put_design(ini, fs_section_name(FS_STEP_SECTION, number).text,
                       fs_lesson_step(lesson, number - 1)->design);
    return ini;
}

FsLesson *fs_lesson_save(const FsLesson *lesson, const char *filename, GError **error)
{
    g_autofree char *path = g_canonicalize_filename(filename, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *home = g_path_get_dirname(lesson->filename ? lesson->filename : path);
    g_autoptr(FsIni) ini =
        g_str_equal(folder, home) ? fs_ini_copy(lesson->ini) : embed_designs(lesson);
    g_autoptr(GBytes) bytes = fs_ini_to_bytes(ini);
    g_autofree char *origin = g_filename_display_name(filename);
    FsIni *reread = fs_ini_parse(bytes, origin, FS_LESSON_LIMITS, error);
    g_autoptr(FsLesson) saved = reread ? fs_lesson_from_ini(reread, path, error) : NULL;
    return saved && fs_file_replace(filename, bytes, error) ? g_steal_pointer(&saved) : NULL;
}
