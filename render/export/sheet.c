#include "render/export/sheet.h"

#include <string.h>

#include "model/export/report.h"
#include "model/view/display.h"
#include "render/export/flow.h"

enum {
    DECIMALS = 4,
    NUMBERS_IN_ROW = 12
};

static char *with_unit(const char *digits, const char *unit)
{
    return g_strconcat(digits, *unit && !g_str_equal(unit, "°") ? " " : "", unit, NULL);
}

/* "pinion.cut" as "Pinion, cut". */
static char *heading_of(const char *section)
{
    GString *text = g_string_new(section);
    g_string_replace(text, ".", ", ", 0);
    g_string_replace(text, "_", " ", 0);
    text->str[0] = g_ascii_toupper(text->str[0]);
    return g_string_free(text, FALSE);
}

static char *format_numbers(const FsDesign *design, const FsSetting *setting, FsNumbers numbers)
{
    const FsNotation notation = fs_design_get_notation(design);
    const int decimals =
        setting->unit == FS_UNIT_NONE || notation.inch ? DECIMALS + 3 : DECIMALS + 1;
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < numbers.count; i++) {
        g_autofree char *digits = fs_quantity_format_rounded(
            numbers.values[i] / fs_unit_scale(setting->unit, notation), decimals);
        g_string_append_printf(text, "%s%s", i > 0 ? ", " : "", digits);
    }
    return with_unit(text->str, fs_unit_symbol(setting->unit, notation));
}

static FsNumbers numbers_of(const FsDesign *design, const char *section, const FsSetting *setting)
{
    return fs_design_list(design, section, setting->key);
}

static char *format_value(const FsDesign *design, const char *section, const FsSetting *setting)
{
    if (setting->type == FS_SETTING_TEXT)
        return g_strdup(fs_design_text(design, section, setting->key));
    if (setting->type == FS_SETTING_CHOICE)
        return g_strdup(setting->choices[fs_design_choice(design, section, setting->key)]);
    const FsNumbers numbers = numbers_of(design, section, setting);
    if (numbers.count == 0)
        return g_strdup(fs_setting_may_be_open(setting) ? FS_OPEN_WORD : "none");
    return format_numbers(design, setting, numbers);
}

/* A table, or a list too long for one row. */
static void add_long_setting(FsFlow *flow, const FsDesign *design, const char *section,
                             const FsSetting *setting)
{
    const bool table = setting->type == FS_SETTING_TABLE;
    const FsNumbers numbers = numbers_of(design, section, setting);
    const int width = table ? fs_setting_width(setting) : NUMBERS_IN_ROW;
    g_autofree char *columns = table ? g_strjoinv(", ", (char **)setting->columns) : g_strdup("");
    fs_flow_row(flow, setting->label, columns, NULL);
    for (int i = 0; i < numbers.count; i += width) {
        g_autofree char *row = format_numbers(
            design, setting, (FsNumbers){numbers.values + i, MIN(width, numbers.count - i)});
        fs_flow_row(flow, "", row, NULL);
    }
}

/* The two flanks of a member have the same settings, which then stand side by side. */
static const FsSettingSection *twin_of(const FsFamily *family, const FsSettingSection *section)
{
    for (int i = 0; i < family->section_count && section->flank; i++) {
        const FsSettingSection *other = &family->sections[i];
        if (other != section && other->flank && other->groups == section->groups &&
            g_str_equal(other->page, section->page))
            return other;
    }
    return NULL;
}

static void add_setting(FsFlow *flow, const FsDesign *design, const FsSlot *slot,
                        const FsSettingSection *twin)
{
    const FsSetting *setting = slot->setting;
    const FsSectionName section = fs_section_name(slot->section->name, slot->number);
    const int count =
        setting->type == FS_SETTING_TEXT ? 0 : numbers_of(design, section.text, setting).count;
    if (count > (setting->type == FS_SETTING_TABLE ? 0 : NUMBERS_IN_ROW)) {
        add_long_setting(flow, design, section.text, setting);
        if (twin)
            add_long_setting(flow, design, twin->name, setting);
        return;
    }
    g_autofree char *first = format_value(design, section.text, setting);
    g_autofree char *second = twin ? format_value(design, twin->name, setting) : NULL;
    fs_flow_row(flow, setting->label, first, second);
}

static void add_settings(FsFlow *flow, const FsDesign *design)
{
    const GArray *slots = fs_design_get_slots(design);
    FsSlot last = {0};
    for (guint i = 0; i < slots->len; i++) {
        const FsSlot *slot = &g_array_index(slots, FsSlot, i);
        const FsSettingSection *section = slot->section;
        const FsSettingSection *twin = twin_of(fs_design_get_family(design), section);
        const FsSlot other = {twin, slot->setting, 0, slot->group};
        if (section == fs_schema_design_section() || (twin && twin < section) ||
            !fs_design_has_page(design, section->page) ||
            !(fs_design_applies(design, slot) || (twin && fs_design_applies(design, &other))))
            continue;
        const bool fresh = section != last.section || slot->number != last.number;
        const char *both = section->shared ? section->shared : section->page;
        g_autofree char *heading =
            heading_of(twin ? both : fs_section_name(section->name, slot->number).text);
        if (fresh)
            fs_flow_heading(flow, heading,
                            twin ? (const char *const[]){section->flank, twin->flank} : NULL);
        if ((fresh || slot->group != last.group) &&
            g_ascii_strcasecmp(slot->group->label, heading) != 0)
            fs_flow_subheading(flow, slot->group->label);
        add_setting(flow, design, slot, twin);
        last = *slot;
    }
}

static char *format_verdict(FsVerdict verdict)
{
    g_autofree char *amount =
        fs_quantity_format_rounded(verdict.undercut ? verdict.depth : verdict.margin, 2);
    if (verdict.undercut)
        return g_strdup_printf("UNDERCUT by %s mm, from %.0f to %.0f %% of the face", amount,
                               100 * verdict.stretch.min, 100 * verdict.stretch.max);
    return verdict.has_margin ? g_strdup_printf("no undercut, margin %s mm", amount)
                              : g_strdup("no undercut");
}

static void add_verdict(FsFlow *flow, const FsResult *result, const FsReport *report)
{
    fs_flow_heading(flow, "Verdict", NULL);
    for (int i = 0; i < result->member_count * FS_SIDES; i++) {
        const FsTooth *tooth = result->members[i / FS_SIDES];
        g_autofree char *member = heading_of(tooth->process.name);
        g_autofree char *label =
            g_strdup_printf("%s, %s flank", member, tooth->process.side_names[i % FS_SIDES]);
        g_autofree char *verdict = format_verdict(fs_tooth_verdict(tooth, i % FS_SIDES));
        fs_flow_row(flow, label, verdict, NULL);
    }
    for (guint i = 0; i < report->warnings->len; i++)
        fs_flow_sentence(flow, g_array_index(report->warnings, FsWarning, i).message);
    if (report->warnings->len == 0)
        fs_flow_sentence(flow, "No warnings.");
}

static char *format_figure(const FsFigure *figure)
{
    if (figure->type == FS_FIGURE_TEXT)
        return g_strdup(figure->text);
    if (figure->type == FS_FIGURE_FLAG)
        return g_strdup(figure->number != 0 ? "yes" : "no");
    g_autofree char *digits = fs_quantity_format_rounded(figure->number, DECIMALS);
    return with_unit(digits, figure->unit);
}

/* Those at the top of the report only repeat the sheet's title. */
static void add_figures(FsFlow *flow, const FsReport *report)
{
    for (guint i = 0; i < report->figures->len; i++) {
        const FsFigure *figure = &g_array_index(report->figures, FsFigure, i);
        const bool top = !strchr(figure->path, '.');
        g_autofree char *text = figure->type == FS_FIGURE_HEADING
                                    ? g_strconcat(figure->label, ", as computed", NULL)
                                    : format_figure(figure);
        if (figure->type == FS_FIGURE_HEADING && top)
            fs_flow_heading(flow, text, NULL);
        else if (figure->type == FS_FIGURE_HEADING)
            fs_flow_subheading(flow, figure->label);
        else if (figure->type != FS_FIGURE_ABSENT && !(top && figure->type == FS_FIGURE_TEXT))
            fs_flow_row(flow, figure->label, text, NULL);
    }
}

static bool is_drawn(const FsPlot *plot)
{
    return plot && !plot->notice && !fs_plot_is_table(plot);
}

/* The same plots of two views, side by side. */
static void add_compared(FsFlow *flow, FsResult *result, const FsView views[2],
                         const char *const prefixes[2], const char *const *names)
{
    g_autoptr(FsPlots) left = fs_plots_new(result, &views[0], NULL);
    g_autoptr(FsPlots) right = fs_plots_new(result, &views[1], NULL);
    for (; *names; names++) {
        FsPlot *const plots[] = {fs_plots_find(left, *names), fs_plots_find(right, *names)};
        if (is_drawn(plots[0]) || is_drawn(plots[1]))
            fs_flow_plots(flow, plots, prefixes);
    }
}

static void add_member_plots(FsFlow *flow, FsResult *result, FsView view)
{
    const FsProcess *process = &result->members[view.member]->process;
    g_autofree char *member = heading_of(process->name);
    g_autofree char *first = g_strconcat(member, ", ", process->side_names[0], NULL);
    g_autofree char *second = g_strconcat(member, ", ", process->side_names[1], NULL);
    FsView views[] = {view, view};
    views[1].side = 1;
    add_compared(flow, result, views, (const char *const[]){first, second},
                 (const char *const[]){"section", "flank-map", NULL});
}

/* Those of the family's own, from each of its stages. */
static void add_own_plots(FsFlow *flow, FsResult *result, FsView view)
{
    g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func((GDestroyNotify)fs_plot_unref);
    for (const FsPlotMaker *own = fs_display_of(result)->plots; own && own->name; own++) {
        FsStage stage = 0;
        while (stage < FS_MAX_STAGES &&
               !((own->stages & FS_ON_STAGE(stage)) && fs_stage_is_offered(stage, result)))
            stage++;
        if (stage == FS_MAX_STAGES || (own->offered && !own->offered(result)))
            continue;
        view.stage = stage;
        g_autoptr(FsPlots) plots = fs_plots_new(result, &view, NULL);
        if (is_drawn(fs_plots_find(plots, own->name)))
            g_ptr_array_add(found, fs_plot_ref(fs_plots_find(plots, own->name)));
    }
    for (guint i = 0; i < found->len; i += 2)
        fs_flow_plots(
            flow,
            (FsPlot *const[]){found->pdata[i], i + 1 < found->len ? found->pdata[i + 1] : NULL},
            (const char *const[]){NULL, NULL});
}

static void add_plots(FsFlow *flow, FsResult *result)
{
    FsView view = fs_view_default();
    fs_view_adopt(&view, fs_design_get_family(result->design));
    if (result->contact) {
        FsView sides[] = {view, view};
        sides[0].stage = sides[1].stage = FS_STAGE_PAIR;
        sides[1].pair.side = FS_COAST;
        add_compared(flow, result, sides, (const char *const[]){"Drive side", "Coast side"},
                     (const char *const[]){"gear-pattern", "pinion-pattern", "ease-off",
                                           "transmission-error", NULL});
    }
    add_own_plots(flow, result, view);
    for (view.member = 0; view.member < result->member_count; view.member++)
        add_member_plots(flow, result, view);
}

GBytes *fs_export_sheet(const FsExportRequest *request, GError **error)
{
    const char *name = fs_design_get_name(request->design);
    g_autofree char *subtitle =
        g_strconcat("Set-up sheet · ", fs_design_get_family(request->design)->label, NULL);
    g_autoptr(FsReport) report = fs_report_new(request->result);
    FsFlow flow = fs_flow_begin(*name ? name : "Untitled", subtitle);
    add_verdict(&flow, request->result, report);
    add_settings(&flow, request->design);
    add_figures(&flow, report);
    add_plots(&flow, (FsResult *)request->result);
    return fs_page_finish(flow.page, error);
}
