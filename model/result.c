#include "model/result.h"

#include "model/error.h"

static FsTooth *find_cut_before(const FsResult *previous, const FsProcess *process, FsGridSize size)
{
    for (int i = 0; previous && i < previous->member_count; i++) {
        FsTooth *tooth = previous->members[i];
        if (tooth->size.rows == size.rows && tooth->size.cols == size.cols &&
            fs_process_equal(&previous->plan.members[i], process))
            return fs_tooth_ref(tooth);
    }
    return NULL;
}

/* Contact is always analysed on the default grid, so that no figure of it depends on a table's
 * size. */
static gboolean analyse_contact(FsResult *result, GError **error)
{
    g_autoptr(GPtrArray) owned = g_ptr_array_new_with_free_func((GDestroyNotify)fs_tooth_unref);
    FsTooth *teeth[FS_PAIR];
    for (int i = 0; i < FS_PAIR; i++) {
        teeth[i] = find_cut_before(result, &result->plan.members[i], FS_DEFAULT_GRID);
        if (!teeth[i])
            teeth[i] = fs_tooth_new(&result->plan.members[i], FS_DEFAULT_GRID, error);
        if (!teeth[i])
            return FALSE;
        g_ptr_array_add(owned, teeth[i]);
    }
    result->contact = fs_contact_new(teeth, &result->plan.assembly, &result->contact_error);
    if (result->contact)
        fs_warn_of_contact(result->warnings, result->contact);
    else
        fs_warn(result->warnings, "no_mesh", "pair", "%s", result->contact_error->message);
    return TRUE;
}

FsFindings *fs_findings_new(gsize size, void (*clear)(FsFindings *findings))
{
    FsFindings *findings = g_atomic_rc_box_alloc0(size);
    findings->clear = clear;
    return findings;
}

FsFindings *fs_findings_ref(FsFindings *findings)
{
    return g_atomic_rc_box_acquire(findings);
}

static void clear_findings(gpointer data)
{
    FsFindings *findings = data;
    if (findings->clear)
        findings->clear(findings);
}

void fs_findings_unref(FsFindings *findings)
{
    g_atomic_rc_box_release_full(findings, clear_findings);
}

static gboolean add_findings(FsResult *result, const FsResult *previous, GError **error)
{
    const FsFamily *family = fs_design_get_family(result->design);
    const bool related = previous && fs_design_get_family(previous->design) == family;
    return !family->find || family->find(result, related ? previous : NULL, error);
}

FsResult *fs_result_new(FsDesign *design, FsGridSize size, const FsResult *previous, GError **error)
{
    g_autoptr(FsResult) result = g_atomic_rc_box_new0(FsResult);
    result->design = fs_design_ref(design);
    result->size = size;
    result->warnings = fs_warnings_new();
    if (!fs_design_get_family(design)->plan(design, &result->plan, error))
        return NULL;
    for (int i = 0; i < result->plan.count; i++) {
        const FsProcess *process = &result->plan.members[i];
        FsTooth *tooth = find_cut_before(previous, process, size);
        if (!tooth)
            tooth = fs_tooth_new(process, size, error);
        if (!tooth)
            return NULL;
        result->members[result->member_count++] = tooth;
        fs_warn_of_tooth(result->warnings, tooth);
    }
    if (result->plan.paired && !analyse_contact(result, error))
        return NULL;
    return add_findings(result, previous, error) ? g_steal_pointer(&result) : NULL;
}

FsResult *fs_result_ref(FsResult *result)
{
    return g_atomic_rc_box_acquire(result);
}

static void clear_result(gpointer data)
{
    FsResult *result = data;
    g_clear_pointer(&result->findings, fs_findings_unref);
    fs_design_unref(result->design);
    for (int i = 0; i < result->member_count; i++)
        fs_tooth_unref(result->members[i]);
    g_clear_pointer(&result->contact, fs_contact_unref);
    g_clear_error(&result->contact_error);
    g_array_unref(result->warnings);
}

void fs_result_unref(FsResult *result)
{
    g_atomic_rc_box_release_full(result, clear_result);
}

const FsContact *fs_result_get_contact(const FsResult *result, GError **error)
{
    if (result->contact_error)
        g_propagate_error(error, g_error_copy(result->contact_error));
    else if (!result->contact)
        fs_fail(error, FS_ERROR_REQUEST, NULL,
                "Contact needs a design with both a pinion and a gear.");
    return result->contact;
}

int fs_result_find_member(const FsResult *result, const char *name)
{
    for (int i = 0; i < result->member_count; i++) {
        if (g_ascii_strcasecmp(result->members[i]->process.name, name) == 0)
            return i;
    }
    return -1;
}
