#include "model/result.h"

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

FsResult *fs_result_new(FsDesign *design, FsGridSize size, const FsResult *previous, GError **error)
{
    g_autoptr(FsResult) result = g_atomic_rc_box_new0(FsResult);
    result->design = fs_design_ref(design);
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
    return g_steal_pointer(&result);
}

FsResult *fs_result_ref(FsResult *result)
{
    return g_atomic_rc_box_acquire(result);
}

static void clear_result(gpointer data)
{
    FsResult *result = data;
    fs_design_unref(result->design);
    for (int i = 0; i < result->member_count; i++)
        fs_tooth_unref(result->members[i]);
    g_array_unref(result->warnings);
}

void fs_result_unref(FsResult *result)
{
    g_atomic_rc_box_release_full(result, clear_result);
}

int fs_result_find_member(const FsResult *result, const char *name)
{
    for (int i = 0; i < result->member_count; i++) {
        if (g_ascii_strcasecmp(result->members[i]->process.name, name) == 0)
            return i;
    }
    return -1;
}
