#include "model/export/report.h"

#include "model/export/contact-tables.h"
#include "model/export/dimensions.h"

static void figure_clear(gpointer data)
{
    FsFigure *figure = data;
    g_free(figure->path);
    g_free(figure->label);
    g_free(figure->text);
}

FsReport *fs_report_new(const FsResult *result)
{
    FsReport *report = g_new0(FsReport, 1);
    report->figures = g_array_new(FALSE, FALSE, sizeof(FsFigure));
    g_array_set_clear_func(report->figures, figure_clear);
    report->warnings = g_array_ref(result->warnings);

    const FsFamily *family = fs_design_get_family(result->design);
    fs_report_add_text(report, "", "name", "Design", fs_design_get_name(result->design));
    fs_report_add_text(report, "", "kind", "Kind", family->kind);
    for (int i = 0; i < result->member_count; i++)
        fs_dimensions_report(result->members[i], report);
    fs_contact_report(result, report);
    if (family->report)
        family->report(result, report);
    return report;
}

void fs_report_free(FsReport *report)
{
    g_array_unref(report->figures);
    g_array_unref(report->warnings);
    g_free(report);
}

static FsFigure *figure_at(const FsReport *report, guint index)
{
    return &g_array_index(report->figures, FsFigure, index);
}

/* The count of figures if there is none. */
static guint index_of(const FsReport *report, const char *path)
{
    guint index = 0;
    while (index < report->figures->len && !g_str_equal(figure_at(report, index)->path, path))
        index++;
    return index;
}

const FsFigure *fs_report_find(const FsReport *report, const char *path)
{
    const guint index = index_of(report, path);
    return index < report->figures->len ? figure_at(report, index) : NULL;
}

static bool lies_within(const char *path, const char *section)
{
    return !*section || (g_str_has_prefix(path, section) && path[strlen(section)] == '.');
}

/* "drive_side" becomes "Drive side". */
static char *label_from_key(const char *key)
{
    char *label = g_strdelimit(g_strdup(key), "_", ' ');
    label[0] = g_ascii_toupper(label[0]);
    return label;
}

static void require_heading(FsReport *report, const char *section)
{
    if (!*section || fs_report_find(report, section))
        return;
    const char *dot = strrchr(section, '.');
    const char *key = dot ? dot + 1 : section;
    g_autofree char *parent = g_strndup(section, dot ? (gsize)(dot - section) : 0);
    g_autofree char *label = label_from_key(key);
    fs_report_add_heading(report, parent, key, label);
}

static void add(FsReport *report, const char *section, const char *key, const char *label,
                FsFigure figure)
{
    require_heading(report, section);
    figure.path = *section ? g_strconcat(section, ".", key, NULL) : g_strdup(key);
    figure.label = g_strdup(label);
    figure.unit = figure.unit ? figure.unit : "";

    guint index = index_of(report, figure.path);
    if (index < report->figures->len) {
        g_array_remove_index(report->figures, index);
    } else {
        index = *section ? index_of(report, section) + 1 : 0;
        while (index < report->figures->len &&
               lies_within(figure_at(report, index)->path, section) &&
               (figure.type == FS_FIGURE_HEADING ||
                figure_at(report, index)->type != FS_FIGURE_HEADING))
            index++;
    }
    g_array_insert_val(report->figures, index, figure);
}

void fs_report_add_heading(FsReport *report, const char *section, const char *key,
                           const char *label)
{
    add(report, section, key, label, (FsFigure){.type = FS_FIGURE_HEADING});
}

void fs_report_add_measure(FsReport *report, const char *section, const char *key,
                           const char *label, const char *unit, double value)
{
    const FsFigure number = {.type = FS_FIGURE_NUMBER, .unit = unit, .number = value};
    const FsFigure absent = {.type = FS_FIGURE_ABSENT, .unit = unit};
    add(report, section, key, label, isfinite(value) ? number : absent);
}

void fs_report_add_number(FsReport *report, const char *section, const char *key, const char *label,
                          FsUnit unit, double value)
{
    const FsNotation metric = {0};
    fs_report_add_measure(report, section, key, label, fs_unit_symbol(unit, metric),
                          value / fs_unit_scale(unit, metric));
}

void fs_report_add_integer(FsReport *report, const char *section, const char *key,
                           const char *label, int value)
{
    add(report, section, key, label, (FsFigure){.type = FS_FIGURE_INTEGER, .number = value});
}

void fs_report_add_flag(FsReport *report, const char *section, const char *key, const char *label,
                        bool value)
{
    add(report, section, key, label, (FsFigure){.type = FS_FIGURE_FLAG, .number = value});
}

void fs_report_add_text(FsReport *report, const char *section, const char *key, const char *label,
                        const char *value)
{
    add(report, section, key, label, (FsFigure){.type = FS_FIGURE_TEXT, .text = g_strdup(value)});
}

static int indent_of(const FsFigure *figure)
{
    int indent = 0;
    for (const char *at = figure->path; *at; at++)
        indent += *at == '.' ? 2 : 0;
    return indent;
}

static int label_width(const FsFigure *figure)
{
    return indent_of(figure) + (int)g_utf8_strlen(figure->label, -1);
}

/* Decimal points stand in one column, and words end where the whole numbers do. */
static void append_value(GString *text, const FsFigure *figure)
{
    if (figure->type == FS_FIGURE_TEXT) {
        g_string_append_printf(text, "%5s", figure->text);
    } else if (figure->type == FS_FIGURE_FLAG) {
        g_string_append_printf(text, "%5s", figure->number != 0 ? "yes" : "no");
    } else {
        g_autofree char *digits = fs_quantity_format_shown(figure->number);
        const int whole = (int)strcspn(digits, ".");
        const bool spaced = *figure->unit && !g_str_equal(figure->unit, "°");
        g_string_append_printf(text, "%*s%s%s%s", MAX(5 - whole, 0), "", digits, spaced ? " " : "",
                               figure->unit);
    }
}

char *fs_report_to_text(const FsReport *report)
{
    int width = 0;
    for (guint i = 0; i < report->figures->len; i++)
        width = MAX(width, label_width(figure_at(report, i)));

    GString *text = g_string_new(NULL);
    for (guint i = 0; i < report->figures->len; i++) {
        const FsFigure *figure = figure_at(report, i);
        const bool heading = figure->type == FS_FIGURE_HEADING;
        if (figure->type == FS_FIGURE_ABSENT)
            continue;
        g_string_append_printf(text, "%s%*s%s", heading ? "\n" : "", indent_of(figure), "",
                               figure->label);
        if (!heading) {
            g_string_append_printf(text, "%*s", width - label_width(figure) + 2, "");
            append_value(text, figure);
        }
        g_string_append_c(text, '\n');
    }
    g_string_append(text, report->warnings->len > 0 ? "\nWarnings\n" : "\nNo warnings.\n");
    for (guint i = 0; i < report->warnings->len; i++)
        g_string_append_printf(text, "  %s\n",
                               g_array_index(report->warnings, FsWarning, i).message);
    return g_string_free(text, FALSE);
}
