#include "model/warnings.h"

#include "model/translate.h"

/* A root that is higher than the nominal one by this share of the depth has lost about the whole
 * of a usual clearance. */
#define STOCK_SHARE 0.1
/* Millimetres. A pair designed with no backlash is not said to bind. */
#define BINDING 1e-4

static void clear_warning(gpointer data)
{
    FsWarning *warning = data;
    g_free(warning->section);
    g_free(warning->message);
}

GArray *fs_warnings_new(void)
{
    GArray *warnings = g_array_new(FALSE, FALSE, sizeof(FsWarning));
    g_array_set_clear_func(warnings, clear_warning);
    return warnings;
}

void fs_warn(GArray *warnings, const char *code, const char *section, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const FsWarning warning = {code, g_strdup(section), g_strdup_vprintf(_(format), arguments)};
    va_end(arguments);
    g_array_append_val(warnings, warning);
}

static char *describe_stretch(FsRange shares)
{
    const double from = round(100 * shares.min);
    const double to = round(100 * shares.max);
    if (from <= 0 && to >= 100)
        return g_strdup(_("from toe to heel"));
    if (to <= 0 || from >= 100)
        return g_strdup(to <= 0 ? _("at the toe") : _("at the heel"));
    if (from == to)
        return g_strdup_printf(_("at %.0f%% of the face"), from);
    if (from <= 0)
        return g_strdup_printf(_("from the toe to %.0f%% of the face"), to);
    if (to >= 100)
        return g_strdup_printf(_("from %.0f%% of the face to the heel"), from);
    return g_strdup_printf(_("from %.0f%% to %.0f%% of the face"), from, to);
}

static double face_share(const FsTooth *tooth, double face)
{
    return fs_range_share(tooth->process.blank.face, face);
}

static void warn_of_undercut(GArray *warnings, const FsTooth *tooth, int side)
{
    const FsProcess *process = &tooth->process;
    const FsVerdict verdict = fs_tooth_verdict(tooth, side);
    FsRange bare = FS_EMPTY_RANGE;
    for (int col = 0; col < tooth->size.cols; col++) {
        if (tooth->flanks[side].columns[col].no_flank)
            bare = fs_range_with(bare, face_share(tooth, tooth->stations[col].face));
    }
    if (!verdict.undercut)
        return;
    g_autofree char *stretch = describe_stretch(verdict.stretch);
    g_autofree char *bare_stretch = bare.min <= bare.max ? describe_stretch(bare) : NULL;
    fs_warn(warnings, "undercut", process->sections[side], "The %s's %s flank is undercut %s%s%s.",
            process->name, process->side_names[side], stretch,
            bare_stretch ? _("; no working flank is left ") : "", bare_stretch ? bare_stretch : "");
}

static void warn_of_recut(GArray *warnings, const FsProcess *process, int side, FsRecut recut)
{
    if (recut.root)
        fs_warn(
            warnings, "recut", process->sections[side],
            "At a roll of %.3g° the tool of the %s's %s flank comes back into the root, by about "
            "%.2g mm. The tooth is shown without that loss.",
            fs_degrees(recut.at.roll), process->name, process->side_names[side], recut.depth);
    else if (recut.depth > 0)
        fs_warn(warnings, "recut", process->sections[side],
                "At a roll of %.3g° the tool comes back into the %s's %s flank, by about %.2g mm. "
                "The tooth is shown without that loss.",
                fs_degrees(recut.at.roll), process->name, process->side_names[side], recut.depth);
}

void fs_warn_of_tooth(GArray *warnings, const FsTooth *tooth, const FsRecut recuts[FS_SIDES])
{
    const FsProcess *process = &tooth->process;
    for (int side = 0; side < FS_SIDES; side++) {
        warn_of_undercut(warnings, tooth, side);
        warn_of_recut(warnings, process, side, recuts[side]);
    }

    FsRange pointed = FS_EMPTY_RANGE;
    double lost = 0;
    double stock = 0;
    FsRange doubtful = FS_EMPTY_RANGE;
    for (int col = 0; col < tooth->size.cols; col++) {
        const FsStation *station = &tooth->stations[col];
        if (station->top_land == 0)
            pointed = fs_range_with(pointed, face_share(tooth, station->face));
        if (station->root_is_doubtful)
            doubtful = fs_range_with(doubtful, face_share(tooth, station->face));
        lost = MAX(lost, station->lost_height);
        stock = MAX(stock, station->root_stock);
    }
    if (doubtful.min <= doubtful.max) {
        g_autofree char *stretch = describe_stretch(doubtful);
        fs_warn(warnings, "root", process->name,
                "A blade's tip does not generate the whole width of the %s's root %s, so the root "
                "is shown only roughly.",
                process->name, stretch);
    }
    if (pointed.min <= pointed.max) {
        g_autofree char *stretch = describe_stretch(pointed);
        fs_warn(warnings, "pointed", process->name,
                "The %s's teeth are pointed %s, and end up to %.3g mm below the blank's tip.",
                process->name, stretch, lost);
    }
    if (tooth->face.min > process->blank.face.min || tooth->face.max < process->blank.face.max) {
        g_autofree char *stretch = describe_stretch(
            (FsRange){face_share(tooth, tooth->face.min), face_share(tooth, tooth->face.max)});
        fs_warn(warnings, "stock", process->name,
                "The cutter enters the %s only %s, and never reaches the stock beyond.",
                process->name, stretch);
    } else if (stock > STOCK_SHARE * tooth->depth) {
        fs_warn(warnings, "stock", process->name,
                "The cutter never reaches up to %.3g mm of stock above the %s's nominal root.",
                stock, process->name);
    }
}

static const FsProcess *process_of(const FsMeshing *meshing, FsMate member)
{
    return &meshing->engagement.charts[member].tooth->process;
}

static void warn_of_side(GArray *warnings, const FsMeshing *meshing, const char *side)
{
    if (meshing->edge_contact)
        fs_warn(warnings, "edge_contact", "pair", "An edge carries the load on the %s side.", side);
    if (meshing->contact_ratio < 1)
        fs_warn(warnings, "contact_ratio", "pair", "The contact ratio on the %s side is only %.2f.",
                side, meshing->contact_ratio);
    for (FsMate member = FS_PINION; member <= FS_GEAR; member++) {
        if (meshing->digs[member].depth > 0)
            fs_warn(warnings, "interference", "pair",
                    "On the %s side the %s's tip digs %.3g mm into the %s's fillet.", side,
                    process_of(meshing, fs_mate(member))->name, meshing->digs[member].depth,
                    process_of(meshing, member)->name);
    }
}

void fs_warn_of_contact(GArray *warnings, const FsContact *contact)
{
    const FsMeshing *drive = &contact->sides[FS_DRIVE];
    for (FsMeshSide side = FS_DRIVE; side <= FS_COAST; side++)
        warn_of_side(warnings, &contact->sides[side], fs_mesh_side_name(side));
    const double backlash = contact->backlash * drive->middle.lever;
    if (backlash < -BINDING)
        fs_warn(warnings, "backlash", "pair", "The teeth bind: they are %.3g mm too thick to turn.",
                -backlash);
    for (FsMate member = FS_PINION; member <= FS_GEAR; member++) {
        if (contact->root_clearances[member] < 0)
            fs_warn(warnings, "root_clearance", "pair",
                    "The %s's tips run %.3g mm into the %s's root.",
                    process_of(drive, fs_mate(member))->name, -contact->root_clearances[member],
                    process_of(drive, member)->name);
    }
}
