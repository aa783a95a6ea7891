#include "model/families/bevel/bevel.h"

#include "model/error.h"
#include "model/families/bevel/findings.h"
#include "model/families/bevel/machine.h"
#include "model/families/bevel/new-pair/brief.h"
#include "model/families/bevel/pinion.h"
#include "model/families/bevel/settings.h"

static gboolean plan_bevel(const FsDesign *design, FsPlan *plan, GError **error)
{
    static const char *const names[] = {"pinion", "gear"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        if (!fs_design_has_page(design, names[i]))
            continue;
        const FsBevelMember member = fs_bevel_member(design, names[i]);
        if (!fs_bevel_process(&member, &plan->members[plan->count++], error))
            return FALSE;
    }
    if (plan->count == 0)
        return fs_fail(error, FS_ERROR_SETTING, NULL,
                       "A bevel design needs [pinion], [gear] or both.");
    if (plan->count == 1)
        return TRUE;
    if (fs_design_number(design, "pair", "shaft_angle") == 0)
        return fs_fail(error, FS_ERROR_SETTING, "pair.shaft_angle",
                       "A design with both members needs shaft_angle in [pair], above 0.");
    const FsBevelPair pair = fs_bevel_pair(design);
    plan->paired = true;
    plan->assembly = fs_bevel_assembly(&pair);
    return TRUE;
}

const FsFamily fs_bevel_family = {
    .kind = "bevel",
    .label = "Bevel and hypoid gears",
    .sections = fs_bevel_sections,
    .section_count = FS_BEVEL_SECTION_COUNT,
    .plan = plan_bevel,
    .form = &fs_bevel_brief_form,
    .create = fs_bevel_create,
    .intend = fs_bevel_intend,
    .report = fs_bevel_report,
    .display = &fs_bevel_display,
    .furnish = fs_bevel_furnish,
};
