#include "model/result.h"

#include "model/error.h"
#include "model/parallel.h"

/* One member to be cut. */
typedef struct {
    const FsProcess *process;
    FsGridSize size;
    FsRecut *recuts; /* of both sides, or NULL if it need not be watched */
    FsTooth *tooth;
    GError *error;
} Order;

static void take_from(const FsResult *previous, Order *order)
{
    for (int i = 0; previous && i < previous->member_count && !order->tooth; i++) {
        FsTooth *tooth = previous->members[i];
        if (tooth->size.rows != order->size.rows || tooth->size.cols != order->size.cols ||
            !fs_process_equal(&previous->plan.members[i], order->process))
            continue;
        order->tooth = fs_tooth_ref(tooth);
        for (int side = 0; order->recuts && side < FS_SIDES; side++)
            order->recuts[side] = previous->recuts[i][side];
    }
}

static void fill_order(gpointer data, gpointer unused G_GNUC_UNUSED)
{
    Order *order = data;
    if (!order->process || order->tooth)
        return;
    order->tooth = fs_tooth_new(order->process, order->size, &order->error);
    for (int side = 0; order->tooth && order->recuts && side < FS_SIDES; side++)
        order->recuts[side] = fs_tooth_recut(order->tooth, side);
}

/* Fills `teeth` with all of the plan's members, or with none. */
static gboolean cut_members(const FsPlan *plan, FsGridSize size, const FsResult *previous,
                            FsTooth *teeth[FS_MAX_MEMBERS], FsRecut (*recuts)[FS_SIDES],
                            GError **error)
{
    Order orders[FS_MAX_MEMBERS] = {0};
    for (int i = 0; i < plan->count; i++) {
        orders[i] = (Order){&plan->members[i], size, .recuts = recuts ? recuts[i] : NULL};
        take_from(previous, &orders[i]);
    }
    if (plan->count == FS_MAX_MEMBERS && !orders[0].tooth && !orders[1].tooth) {
        fs_run_both(fill_order, &orders[0], &orders[1]);
    } else {
        fill_order(&orders[0], NULL);
        fill_order(&orders[1], NULL);
    }
    const GError *fault = orders[0].error ? orders[0].error : orders[1].error;
    if (fault)
        g_propagate_error(error, g_error_copy(fault));
    const bool sound = !fault;
    for (int i = 0; i < FS_MAX_MEMBERS; i++) {
        if (!sound)
            g_clear_pointer(&orders[i].tooth, fs_tooth_unref);
        g_clear_error(&orders[i].error);
        teeth[i] = orders[i].tooth;
    }
    return sound;
}

/* Contact is always analysed on the default grid, so that no figure of it depends on a table's
 * size. */
static gboolean analyse_contact(FsResult *result, GError **error)
{
    FsTooth *teeth[FS_PAIR];
    if (!cut_members(&result->plan, FS_DEFAULT_GRID, result, teeth, NULL, error))
        return FALSE;
    result->contact = fs_contact_new(teeth, &result->plan.assembly, &result->contact_error);
    fs_tooth_unref(teeth[FS_PINION]);
    fs_tooth_unref(teeth[FS_GEAR]);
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
    if (!fs_design_get_family(design)->plan(design, &result->plan, error) ||
        !cut_members(&result->plan, size, previous, result->members, result->recuts, error))
        return NULL;
    result->member_count = result->plan.count;
    for (int i = 0; i < result->member_count; i++)
        fs_warn_of_tooth(result->warnings, result->members[i], result->recuts[i]);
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
    g_clear_pointer(&result->contact, fs_contact_free);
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
