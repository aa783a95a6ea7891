#include "model/view/view.h"

#include <string.h>

#include "model/envelope/solid.h"
#include "model/view/display.h"

unsigned fs_layer_stages(FsLayer layer)
{
    const unsigned pair = FS_ON_STAGE(FS_STAGE_PAIR);
    if (layer == FS_LAYER_AXODES)
        return pair | FS_ON_STAGE(FS_STAGE_MACHINE);
    return layer == FS_LAYER_PATH || layer == FS_LAYER_ELLIPSE ? pair : ~pair;
}

FsRole fs_layer_role(FsLayer layer)
{
    static const FsRole roles[FS_LAYER_COUNT] = {
        [FS_LAYER_CUTTER] = FS_ROLE_CUTTER,
        [FS_LAYER_CHARACTERISTIC] = FS_ROLE_CHARACTERISTIC,
        [FS_LAYER_CHARACTERISTICS] = FS_ROLE_CHARACTERISTICS,
        [FS_LAYER_NET] = FS_ROLE_NET,
        [FS_LAYER_CUSP] = FS_ROLE_CUSP,
        [FS_LAYER_FICTITIOUS] = FS_ROLE_FICTITIOUS,
        [FS_LAYER_UNDERCUT] = FS_ROLE_UNDERCUT,
        [FS_LAYER_DIRECTIONS] = FS_ROLE_DIRECTION_1,
        [FS_LAYER_AXODES] = FS_ROLE_SCREW_AXIS,
        [FS_LAYER_PATH] = FS_ROLE_PATH,
        [FS_LAYER_ELLIPSE] = FS_ROLE_ELLIPSE,
    };
    return roles[layer];
}

FsView fs_view_default(void)
{
    return (FsView){
        .stage = FS_STAGE_TOOTH,
        .layers = {[FS_LAYER_CHARACTERISTIC] = true,
                   [FS_LAYER_CUSP] = true,
                   [FS_LAYER_UNDERCUT] = true,
                   [FS_LAYER_PATH] = true,
                   [FS_LAYER_ELLIPSE] = true},
        .colouring = FS_COLOURING_GAUSSIAN,
        .time = 0.5,
        .section_kind = FS_SECTION_BACK_CONE,
        .section = 0.5,
    };
}

FsView fs_view_hold(FsView view)
{
    if (view.pair.ghost)
        fs_result_ref(view.pair.ghost);
    if (view.pair.vh_check)
        fs_vh_check_ref(view.pair.vh_check);
    return view;
}

void fs_view_release(FsView *view)
{
    g_clear_pointer(&view->pair.ghost, fs_result_unref);
    g_clear_pointer(&view->pair.vh_check, fs_vh_check_unref);
}

bool fs_pair_view_equal(const FsPairView *a, const FsPairView *b)
{
    return a->side == b->side && a->colouring == b->colouring && a->mate == b->mate &&
           a->aiming == b->aiming && a->aim.x == b->aim.x && a->aim.y == b->aim.y &&
           a->aim_length == b->aim_length && a->ghost == b->ghost && a->vh_check == b->vh_check;
}

bool fs_view_equal(const FsView *a, const FsView *b)
{
    return a->stage == b->stage && a->member == b->member && a->side == b->side &&
           a->close_up == b->close_up && memcmp(a->layers, b->layers, sizeof a->layers) == 0 &&
           a->colouring == b->colouring && a->time == b->time &&
           a->section_kind == b->section_kind && a->section == b->section &&
           a->probing == b->probing && a->picked == b->picked && a->probe.face == b->probe.face &&
           a->probe.height == b->probe.height && a->probe_depth == b->probe_depth &&
           a->units == b->units && strcmp(a->pointed, b->pointed) == 0 &&
           fs_pair_view_equal(&a->pair, &b->pair);
}

bool fs_stage_is_offered(FsStage stage, const FsResult *result)
{
    const FsDisplay *display = fs_display_of(result);
    if (fs_own_stage(result, stage))
        return true;
    if (display->hidden_stages && (display->hidden_stages(result) & FS_ON_STAGE(stage)))
        return false;
    if (stage == FS_STAGE_PAIR)
        return result->plan.paired;
    return result->member_count > 0 && (stage == FS_STAGE_TOOTH || stage == FS_STAGE_MACHINE);
}

static double clamp_share(double share)
{
    return fmin(fmax(share, 0), 1);
}

bool fs_view_has_section_kinds(const FsTooth *tooth)
{
    return tooth->process.blank.cone_sin != 0 && fabs(tooth->process.blank.cone_sin) != 1;
}

FsView fs_view_clamp(const FsView *view, const FsResult *result)
{
    FsView clamped = *view;
    for (FsStage stage = 0; stage < FS_MAX_STAGES && !fs_stage_is_offered(clamped.stage, result);
         stage++)
        clamped.stage = stage;
    clamped.member = MAX(MIN(view->member, result->member_count - 1), 0);
    clamped.side = CLAMP(view->side, 0, FS_SIDES - 1);
    if (clamped.stage == FS_STAGE_PAIR && result->plan.paired) {
        const int driven = result->plan.assembly.drive_sides[clamped.member];
        clamped.side = view->pair.side == FS_DRIVE ? driven : 1 - driven;
    }
    if (result->member_count > 0 && !fs_view_has_section_kinds(result->members[clamped.member]))
        clamped.section_kind = FS_SECTION_BACK_CONE;
    clamped.time = clamp_share(view->time);
    clamped.section = clamp_share(view->section);
    return clamped;
}

static FsRange timeline(const FsView *view, const FsResult *result)
{
    const FsView clamped = fs_view_clamp(view, result);
    const FsTooth *tooth = result->members[clamped.member];
    if (!tooth || !tooth->process.cuts[clamped.side].rolls)
        return (FsRange){0, 0};
    return fs_solid_roll_range(tooth, clamped.side);
}

double fs_view_roll(const FsView *view, const FsResult *result)
{
    return fs_range_at(timeline(view, result), clamp_share(view->time));
}
