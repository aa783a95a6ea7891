#include <string.h>

#include "app/view-options.h"
#include "model/export/solids.h"
#include "model/view/plots.h"
#include "render/export/formats.h"

typedef struct {
    char *content, *tolerance, *at, *margins, *plot;
    gboolean plane;
    FsViewOptions view;
} Options;

static void clear_options(Options *options)
{
    g_free(options->content);
    g_free(options->tolerance);
    g_free(options->at);
    g_free(options->margins);
    g_free(options->plot);
    fs_view_options_clear(&options->view);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, clear_options)

static gboolean parse(FsCommand *command, Options *options, GError **error)
{
    const GOptionArg text = G_OPTION_ARG_FILENAME;
    const GOptionEntry own[] = {
        {"content", 0, 0, text, &options->content, "What the file is to hold", "NAME"},
        {"tolerance", 0, 0, text, &options->tolerance,
         "Of the chords of a mesh; " G_STRINGIFY(FS_DEFAULT_CHORD) " by default", "MM"},
        fs_option_at(&options->at),
        fs_option_plane(&options->plane),
        {"margins", 0, 0, text, &options->margins,
         "Of the grid, as shares; 0.1,0.1,0.05,0.05 by default", "TOE,HEEL,ROOT,TIP"},
        {"plot", 0, 0, text, &options->plot, "Write this plot", "NAME"},
    };
    GOptionEntry all[G_N_ELEMENTS(own) + FS_VIEW_OPTION_COUNT + 1] = {0};
    memcpy(all, own, sizeof own);
    fs_view_options_list(&options->view, all + G_N_ELEMENTS(own));
    return fs_command_parse(command, all, error);
}

static gboolean read_margins(const char *text, FsMargins *margins, GError **error)
{
    *margins = FS_DEFAULT_MARGINS;
    if (!text)
        return TRUE;
    double *const shares[] = {&margins->toe, &margins->heel, &margins->root, &margins->tip};
    g_auto(GStrv) parts = g_strsplit(text, ",", -1);
    if (g_strv_length(parts) != G_N_ELEMENTS(shares))
        return fs_command_misused(error, "--margins takes TOE,HEEL,ROOT,TIP, not “%s”.", text);
    for (gsize i = 0; i < G_N_ELEMENTS(shares); i++)
        if (!fs_command_read_number("--margins", parts[i], FS_MARGIN_RANGE, shares[i], error))
            return FALSE;
    return TRUE;
}

static gboolean read_options(const FsCommand *command, const Options *options,
                             FsExportRequest *request, GError **error)
{
    request->plot = options->plot;
    request->tolerance = command->rows_given || command->cols_given ? 0 : FS_DEFAULT_CHORD;
    request->grid = (FsGridSize){command->rows_given ? command->size.rows : FS_MEASURING_GRID.rows,
                                 command->cols_given ? command->size.cols : FS_MEASURING_GRID.cols};
    request->view.section_kind = options->plane ? FS_SECTION_PLANE : FS_SECTION_BACK_CONE;
    return (!options->tolerance ||
            fs_command_read_number("--tolerance", options->tolerance, FS_CHORD_RANGE,
                                   &request->tolerance, error)) &&
           (!options->at || fs_command_read_number("--at", options->at, FS_SHARES,
                                                   &request->view.section, error)) &&
           read_margins(options->margins, &request->margins, error);
}

/* An option that would be passed over is more likely a slip than a wish. */
static gboolean check_heeded(const Options *options, const FsExportFormat *format, GError **error)
{
    const struct {
        const char *name;
        bool given;
        unsigned heeds;
    } uses[] = {
        {"--tolerance", options->tolerance != NULL, FS_HEEDS_TOLERANCE},
        {"--at", options->at != NULL, FS_HEEDS_SECTION | FS_HEEDS_PLOT},
        {"--plane", options->plane, FS_HEEDS_SECTION | FS_HEEDS_PLOT},
        {"--margins", options->margins != NULL, FS_HEEDS_GRID},
        {"--plot", options->plot != NULL, FS_HEEDS_PLOT},
        {"--size", options->view.size != NULL, FS_HEEDS_SIZE},
        {"--frames", options->view.frames != NULL, FS_HEEDS_FRAMES},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(uses); i++)
        if (uses[i].given && !(format->heeds & uses[i].heeds))
            return fs_command_misused(error, "%s does not apply to this %s file.", uses[i].name,
                                      format->extension);
    return TRUE;
}

/* Cutting a fine grid takes seconds, so the default one shows first whether its mesh would fit. */
static gboolean check_mesh_fits(const FsCommand *command, FsDesign *design,
                                const FsExportFormat *format, GError **error)
{
    g_autoptr(FsResult) rough = fs_result_new(design, FS_DEFAULT_GRID, NULL, error);
    FsSelection selection;
    if (!rough || !fs_command_select(command, rough, &selection, error))
        return FALSE;
    for (int i = 0; i < rough->member_count; i++)
        if ((format->needs_pair || i == selection.member) &&
            !fs_export_check_grid(rough->members[i], command->size, error))
            return FALSE;
    return TRUE;
}

static const char *content_of(const Options *options)
{
    if (options->content)
        return options->content;
    if (options->plot)
        return fs_content_plot.name;
    return options->view.frames ? "frames" : NULL;
}

static gboolean run(FsCommand *command, GError **error)
{
    g_auto(Options) options = {0};
    FsFilming filming = {0};
    FsExportRequest request = {.filming = &filming};
    if (!parse(command, &options, error) ||
        !fs_view_options_read(&options.view, &request.view, &filming, error) ||
        !read_options(command, &options, &request, error))
        return FALSE;
    g_autoptr(FsDesign) design = fs_command_load(command, error);
    g_autoptr(GPtrArray) formats = design ? fs_all_formats_of(design) : NULL;
    const FsExportFormat *format =
        formats ? fs_export_choose(formats, command->output, content_of(&options), error) : NULL;
    if (!format || !check_heeded(&options, format, error))
        return FALSE;
    const bool mesh_on_grid = (format->heeds & FS_HEEDS_TOLERANCE) && request.tolerance == 0;
    const bool fine = command->size.rows * command->size.cols > FS_DEFAULT_ROWS * FS_DEFAULT_COLS;
    if (mesh_on_grid && fine && !check_mesh_fits(command, design, format, error))
        return FALSE;

    request.design = design;
    g_autoptr(FsResult) result = NULL;
    if (format->needs_result) {
        const FsGridSize size = format->heeds & FS_HEEDS_GRID ? FS_DEFAULT_GRID : command->size;
        request.result = result = fs_result_new(design, size, NULL, error);
        if (!result || !fs_view_options_apply(&options.view, command, &request, error))
            return FALSE;
    }
    if (options.plot && g_ascii_strcasecmp(options.plot, "probe") == 0)
        fs_plots_centre_probe(result, &request.view);
    return fs_export_write(format, &request, command->output, error);
}

static void describe_formats(GString *text, const FsExportFormat *formats)
{
    for (const FsExportFormat *format = formats; format->extension; format++) {
        g_autofree char *name = g_strconcat(format->content->name, " ", format->extension, NULL);
        g_autofree char *summary = g_strconcat(format->content->label, ": ", format->summary, NULL);
        fs_help_append_item(text, name, summary);
    }
}

static char *describe(void)
{
    GString *text = g_string_new("The extension of FILE picks the format. Without --content it "
                                 "holds the first of these that it can:\n");
    describe_formats(text, fs_export_formats());
    describe_formats(text, fs_drawn_formats());
    for (const FsFamily *const *family = fs_families(); *family; family++) {
        if ((*family)->formats)
            g_string_append_printf(text, "\nBefore those, of kind = %s:\n", (*family)->kind);
        for (const FsExportFormat *const *own = (*family)->formats; own && *own; own++)
            fs_help_append_item(text, (*own)->extension, (*own)->summary);
    }
    g_string_append(text, "\nThe options of the view are those of render.\n");
    return g_string_free(text, FALSE);
}

const FsVerb fs_verb_export = {
    .name = "export",
    .operands = "DESIGN",
    .summary = "Write a solid, a drawing, a plot, a picture or a sheet",
    .min_operands = 1,
    .max_operands = 1,
    .takes = FS_TAKES_OUTPUT | FS_TAKES_SELECTION | FS_TAKES_GRID,
    .describe = describe,
    .run = run,
};
