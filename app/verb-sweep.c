/* Designs differ in which figures they have, so all rows are solved before any is printed. */
#include "app/verb.h"
#include "model/error.h"
#include "model/export/csv.h"
#include "model/export/report.h"

#define MAX_ROWS 10000

typedef struct {
    FsKnob knob;
    FsRange range;
    int steps;
} Variation;

typedef struct {
    GString *start;   /* the cells before the figures */
    GPtrArray *cells; /* the text of each column, with its comma; NULL or missing if it is empty */
} Row;

typedef struct {
    FsDesign *design;
    GArray *variations; /* Variation */
    GStrv wanted;       /* paths of figures or of their headings; NULL for all */
    GPtrArray *columns; /* paths, as they first appear */
    GHashTable *places; /* from a path to its column, a guint */
    GArray *rows;       /* Row */
    FsResult *last;     /* lends the members that a step leaves as they were */
} Sweep;

static void clear_row(gpointer data)
{
    Row *row = data;
    g_string_free(row->start, TRUE);
    g_ptr_array_unref(row->cells);
}

static void clear_sweep(Sweep *sweep)
{
    g_clear_pointer(&sweep->design, fs_design_unref);
    g_clear_pointer(&sweep->last, fs_result_unref);
    g_array_unref(sweep->variations);
    g_strfreev(sweep->wanted);
    g_hash_table_unref(sweep->places);
    g_ptr_array_unref(sweep->columns);
    g_array_unref(sweep->rows);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sweep, clear_sweep)

static const Variation *variation_at(const Sweep *sweep, guint index)
{
    return &g_array_index(sweep->variations, Variation, index);
}

static bool is_varied(const Sweep *sweep, const char *path)
{
    for (guint i = 0; i < sweep->variations->len; i++)
        if (g_str_equal(variation_at(sweep, i)->knob.path, path))
            return true;
    return false;
}

static gboolean read_end(const Sweep *sweep, const FsKnob *knob, const char *text, double *value,
                         GError **error)
{
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GError) fault = NULL;
    if (!fs_value_parse(knob->setting, knob->path, text, fs_design_get_notation(sweep->design),
                        numbers, &fault))
        return fs_command_misused(error, "%s", fault->message);
    if (numbers->len != 1)
        return fs_command_misused(error, "FROM and TO are one number each, not “%s”.", text);
    *value = g_array_index(numbers, double, 0);
    return TRUE;
}

static gboolean read_variation(Sweep *sweep, const char *text, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_auto(GStrv) halves = g_strsplit(valid, "=", 2);
    g_auto(GStrv) parts = g_strsplit(g_strv_length(halves) == 2 ? halves[1] : "", ":", -1);
    gint64 steps = 0;
    if (g_strv_length(parts) != 3 ||
        !g_ascii_string_to_signed(g_strstrip(parts[2]), 10, 2, MAX_ROWS, &steps, NULL))
        return fs_command_misused(
            error, "--vary takes SECTION.KEY=FROM:TO:STEPS, with 2 to %d steps, not “%s”.",
            MAX_ROWS, valid);
    Variation variation = {.steps = (int)steps};
    const FsKnob *knob = &variation.knob;
    if (!fs_command_find_knob(sweep->design, halves[0], &variation.knob, error) ||
        !read_end(sweep, knob, parts[0], &variation.range.min, error) ||
        !read_end(sweep, knob, parts[1], &variation.range.max, error))
        return FALSE;
    if (is_varied(sweep, knob->path))
        return fs_command_misused(error, "%s is varied twice.", knob->path);
    if (knob->setting->type == FS_SETTING_INTEGER &&
        llround(variation.range.max - variation.range.min) % (steps - 1) != 0)
        return fs_command_misused(error, "%s is a whole number, which “%s” does not step by.",
                                  knob->path, halves[1]);
    g_array_append_val(sweep->variations, variation);
    return TRUE;
}

static bool lies_under(const char *path, const char *heading)
{
    const size_t length = strlen(heading);
    return strncmp(path, heading, length) == 0 && (path[length] == '\0' || path[length] == '.');
}

static bool is_wanted(const Sweep *sweep, const FsFigure *figure)
{
    if (figure->type == FS_FIGURE_HEADING || is_varied(sweep, figure->path))
        return false;
    for (GStrv wanted = sweep->wanted; wanted && *wanted; wanted++)
        if (lies_under(figure->path, *wanted))
            return true;
    return !sweep->wanted && strchr(figure->path, '.');
}

static guint column_of(Sweep *sweep, const char *path)
{
    if (!g_hash_table_contains(sweep->places, path)) {
        char *kept = g_strdup(path);
        g_hash_table_insert(sweep->places, kept, g_memdup2(&sweep->columns->len, sizeof(guint)));
        g_ptr_array_add(sweep->columns, kept);
    }
    return *(const guint *)g_hash_table_lookup(sweep->places, path);
}

static void add_figures(Sweep *sweep, const FsReport *report, Row *row)
{
    for (guint i = 0; i < report->figures->len; i++) {
        const FsFigure *figure = &g_array_index(report->figures, FsFigure, i);
        if (!is_wanted(sweep, figure))
            continue;
        GString *cell = g_string_new(NULL);
        if (figure->type == FS_FIGURE_TEXT || figure->type == FS_FIGURE_ABSENT)
            fs_csv_add_text(cell, figure->text);
        else
            fs_csv_add_number(cell, figure->number);
        const guint column = column_of(sweep, figure->path);
        g_ptr_array_set_size(row->cells, (gint)sweep->columns->len);
        row->cells->pdata[column] = g_string_free(cell, FALSE);
    }
}

/* The last variation runs fastest. */
static FsDesign *design_of_row(const Sweep *sweep, int index, int count, GString *cells,
                               GError **error)
{
    FsDesign *design = fs_design_ref(sweep->design);
    for (guint i = 0; i < sweep->variations->len; i++) {
        const Variation *variation = variation_at(sweep, i);
        const FsSetting *setting = variation->knob.setting;
        count /= variation->steps;
        const int step = index / count % variation->steps;
        const double between =
            (variation->range.min * (variation->steps - 1 - step) + variation->range.max * step) /
            (variation->steps - 1);
        const double value = step == 0                      ? variation->range.min
                             : step == variation->steps - 1 ? variation->range.max
                                                            : between;
        fs_csv_add_number(cells, value / fs_unit_scale(setting->unit, (FsNotation){0}));
        g_autoptr(FsDesign) old = design;
        design = old ? fs_knob_turn(&variation->knob, old, value, error) : NULL;
    }
    return design;
}

static void add_status(GString *cells, const FsResult *result, const GError *fault)
{
    g_autoptr(GString) codes = g_string_new(NULL);
    for (guint i = 0; result && i < result->warnings->len; i++)
        g_string_append_printf(codes, "%s%s", i > 0 ? " " : "",
                               g_array_index(result->warnings, FsWarning, i).code);
    const GError *cause = result ? result->contact_error : fault;
    fs_csv_add_text(cells, !result ? "no_cut" : cause ? "no_mesh" : "ok");
    fs_csv_add_text(cells, cause ? cause->message : NULL);
    fs_csv_add_text(cells, codes->str);
}

/* Only a sound design shows which figures there are. */
static gboolean check_wanted(const Sweep *sweep, const FsReport *report, GError **error)
{
    for (GStrv wanted = sweep->wanted; wanted && *wanted; wanted++)
        if (!fs_report_find(report, *wanted))
            return fs_command_misused(
                error, "The report has no figure “%s”; report --json lists those that it has.",
                *wanted);
    return TRUE;
}

static gboolean solve_rows(Sweep *sweep, int count, GError **error)
{
    bool checked = false;
    for (int index = 0; index < count; index++) {
        Row row = {g_string_new(NULL), g_ptr_array_new_with_free_func(g_free)};
        g_array_append_val(sweep->rows, row);
        g_autoptr(GError) fault = NULL;
        g_autoptr(FsDesign) design = design_of_row(sweep, index, count, row.start, &fault);
        FsResult *result =
            design ? fs_result_new(design, FS_DEFAULT_GRID, sweep->last, &fault) : NULL;
        add_status(row.start, result, fault);
        if (!result)
            continue;
        g_clear_pointer(&sweep->last, fs_result_unref);
        sweep->last = result;
        g_autoptr(FsReport) report = fs_report_new(result);
        add_figures(sweep, report, &row);
        if (!checked && !result->contact_error && !check_wanted(sweep, report, error))
            return FALSE;
        checked = checked || !result->contact_error;
    }
    return TRUE;
}

/* In the order asked for. A figure that no row has keeps its column. */
static GArray *order_columns(Sweep *sweep)
{
    GArray *order = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint column = 0; !sweep->wanted && column < sweep->columns->len; column++)
        g_array_append_val(order, column);
    for (GStrv wanted = sweep->wanted; wanted && *wanted; wanted++) {
        const guint before = order->len;
        for (guint column = 0; column < sweep->columns->len; column++)
            if (lies_under(sweep->columns->pdata[column], *wanted))
                g_array_append_val(order, column);
        if (order->len == before && !is_varied(sweep, *wanted))
            g_array_append_vals(order, &(guint){column_of(sweep, *wanted)}, 1);
    }
    return order;
}

static gboolean print_rows(Sweep *sweep, GError **error)
{
    g_autoptr(GArray) order = order_columns(sweep);
    g_autoptr(GString) csv = g_string_new(NULL);
    for (guint i = 0; i < sweep->variations->len; i++)
        fs_csv_add_text(csv, variation_at(sweep, i)->knob.path);
    g_string_append(csv, "status,message,warnings,");
    for (guint i = 0; i < order->len; i++)
        fs_csv_add_text(csv, sweep->columns->pdata[g_array_index(order, guint, i)]);
    fs_csv_end_row(csv);
    for (guint index = 0; index < sweep->rows->len; index++) {
        const Row *row = &g_array_index(sweep->rows, Row, index);
        g_string_append(csv, row->start->str);
        for (guint i = 0; i < order->len; i++) {
            const guint column = g_array_index(order, guint, i);
            const char *cell = column < row->cells->len ? row->cells->pdata[column] : NULL;
            g_string_append(csv, cell ? cell : ",");
        }
        fs_csv_end_row(csv);
    }
    return fs_command_print(csv->str, error);
}

static gboolean run(FsCommand *command, GError **error)
{
    g_auto(Sweep) sweep = {.variations = g_array_new(FALSE, FALSE, sizeof(Variation)),
                           .columns = g_ptr_array_new_with_free_func(g_free),
                           .places = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free),
                           .rows = g_array_new(FALSE, FALSE, sizeof(Row))};
    g_array_set_clear_func(sweep.rows, clear_row);
    g_auto(GStrv) varied = NULL;
    const GOptionEntry own[] = {
        {"vary", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &varied,
         "Step a setting, ends included; repeat it for a grid", "SECTION.KEY=FROM:TO:STEPS"},
        {"figure", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &sweep.wanted,
         "A figure of the report, or all under a heading; may be repeated", "PATH"},
        {0}};
    if (!fs_command_parse(command, own, error))
        return FALSE;
    if (!varied)
        return fs_command_misused(error, "sweep needs --vary SECTION.KEY=FROM:TO:STEPS.");
    sweep.design = fs_command_load(command, error);
    if (!sweep.design)
        return FALSE;
    int count = 1;
    for (guint i = 0; varied[i]; i++) {
        if (!read_variation(&sweep, varied[i], error))
            return FALSE;
        count *= variation_at(&sweep, i)->steps;
        if (count > MAX_ROWS)
            return fs_command_misused(error, "A sweep has at most %d rows.", MAX_ROWS);
    }
    return solve_rows(&sweep, count, error) && print_rows(&sweep, error);
}

const FsVerb fs_verb_sweep = {
    .name = "sweep",
    .operands = "DESIGN",
    .summary = "Step settings, and print a CSV row for each",
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
