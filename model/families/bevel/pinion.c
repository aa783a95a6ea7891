#include "model/families/bevel/pinion.h"

#include "model/error.h"
#include "model/families/bevel/writer.h"
#include "model/result.h"

typedef struct {
    FsFreedom freedom;
    FsBevelMember member;
    int side;
} Freedom;

/* A setting that may change, with a change that is thought large. */
typedef struct {
    double *value;
    double scale;
} Free;

/* The pinning settings come first. The last two are the tilt, as a vector, which unlike the swivel
 * is well defined when there is none. */
enum {
    UNTILTED_COUNT = 12,
    FREE_COUNT = 14
};

static void list_free(FsBevelMember *member, int side, FsVec2 *tilt, Free list[FREE_COUNT])
{
    FsBevelCut *cut = &member->cuts[side];
    const double cone = member->blank.outer_cone_distance;
    const double ratio = 1 / sin(member->blank.pitch_angle);
    *tilt = (FsVec2){cut->cutter_tilt * cos(cut->cutter_swivel),
                     cut->cutter_tilt * sin(cut->cutter_swivel)};
    const Free all[FREE_COUNT] = {
        {&cut->radial_distance, 0.1 * cone},
        {&cut->cradle_angle, 0.2},
        {&cut->blade.angle, 0.04},
        {&cut->ratio_of_roll, 0.1 * ratio},
        {&cut->point_radius, 0.1 * cone},
        {&cut->work_offset, 0.05 * cone},
        {&cut->machine_center_to_crossing_point, 0.05 * cone},
        {&cut->sliding_base, 0.1 * cone},
        {&cut->machine_root_angle, 0.1},
        {&cut->work_phase, 0.2},
        {&cut->modified_roll[0], 0.1},
        {&cut->modified_roll[1], 0.2},
        {&tilt->x, 0.1},
        {&tilt->y, 0.1},
    };
    for (int i = 0; i < FREE_COUNT; i++)
        list[i] = all[i];
}

static FsBevelMember apply(const Freedom *freedom, const FsFreeValues *values)
{
    FsBevelMember member = freedom->member;
    FsVec2 tilt;
    Free list[FREE_COUNT];
    list_free(&member, freedom->side, &tilt, list);
    for (int i = 0; i < freedom->freedom.count; i++)
        *list[i].value = values->values[i];
    if (freedom->freedom.count > UNTILTED_COUNT) {
        member.cuts[freedom->side].cutter_tilt = hypot(tilt.x, tilt.y);
        member.cuts[freedom->side].cutter_swivel = atan2(tilt.y, tilt.x);
    }
    return member;
}

static bool build(const FsFreedom *freedom, const FsFreeValues *values, FsCut *cut)
{
    const Freedom *own = (const Freedom *)freedom;
    const FsBevelMember member = apply(own, values);
    const FsBevelCut *settings = &member.cuts[own->side];
    return settings->blade.angle >= 0 && settings->blade.angle < G_PI / 3 &&
           settings->ratio_of_roll > 0 && settings->radial_distance > 0 &&
           fs_bevel_cut(&member, own->side, cut, NULL);
}

FsTooth *fs_bevel_tooth(const FsBevelMember *member, GError **error)
{
    g_autofree FsProcess *process = g_new0(FsProcess, 1);
    return fs_bevel_process(member, process, error) ? fs_tooth_new(process, FS_DEFAULT_GRID, error)
                                                    : NULL;
}

static int pinion_side(FsMeshSide side)
{
    return side == FS_DRIVE ? FS_BEVEL_CONCAVE : FS_BEVEL_CONVEX;
}

gboolean fs_bevel_develop(FsBevelMember *pinion, FsDevelopment development, bool tilting,
                          GError **error)
{
    const int side = pinion_side(development.side);
    if (pinion->cuts[side].ratio_of_roll == 0)
        return fs_fail(error, FS_ERROR_MESH, fs_bevel_section(pinion->name, side),
                       "Only a generated pinion can be developed: give it a ratio of roll.");
    g_autoptr(FsTooth) tooth = fs_bevel_tooth(pinion, error);
    if (!tooth)
        return FALSE;
    /* The tooth may have turned this side by whole pitches. The search must start from the same. */
    pinion->cuts[side].work_phase =
        tooth->process.cuts[side].chain.axes[FS_BEVEL_FRAME_WORK - 1].law.offset;

    Freedom freedom = {
        {.count = tilting ? FREE_COUNT : UNTILTED_COUNT, .build = build}, *pinion, side};
    FsVec2 tilt;
    Free list[FREE_COUNT];
    list_free(pinion, side, &tilt, list);
    for (int i = 0; i < FREE_COUNT; i++) {
        freedom.freedom.start.values[i] = *list[i].value;
        freedom.freedom.scales.values[i] = list[i].scale;
    }
    development.teeth[FS_PINION] = tooth;
    development.freedom = &freedom.freedom;
    FsFreeValues values = freedom.freedom.start;
    if (!fs_develop(&development, &values, error))
        return FALSE;
    *pinion = apply(&freedom, &values);
    return TRUE;
}

gboolean fs_bevel_set_backlash(FsBevelMember *pinion, FsTooth *gear, const FsAssembly *assembly,
                               FsMeshSide side, double backlash, GError **error)
{
    g_autoptr(FsTooth) tooth = fs_bevel_tooth(pinion, error);
    FsTooth *const teeth[FS_PAIR] = {tooth, gear};
    g_autoptr(FsContact) contact = tooth ? fs_contact_new(teeth, assembly, error) : NULL;
    if (!contact)
        return FALSE;
    /* More phase moves the concave flank into its tooth, and the convex one out of it. */
    const double turn = (backlash - contact->backlash) / contact->sides[side].engagement.ratio;
    pinion->cuts[pinion_side(side)].work_phase += side == FS_DRIVE ? turn : -turn;
    return TRUE;
}

FsOutcome *fs_bevel_intend(const FsResult *result, FsMeshSide side, const FsIntent *intent,
                           FsProgress *progress, GError **error)
{
    const FsContact *contact = fs_result_get_contact(result, error);
    if (!contact)
        return NULL;
    const FsBevelMember before = fs_bevel_member(result->design, "pinion");
    FsBevelMember pinion = before;
    FsTooth *gear = contact->sides[side].engagement.charts[FS_GEAR].tooth;
    const FsDevelopment development = {.teeth = {NULL, gear},
                                       .assembly = contact->assembly,
                                       .side = side,
                                       .intent = *intent,
                                       .lead = contact->sides[side].peak.lead,
                                       .progress = progress,
                                       .shares = {0, 0.9}};
    if (!fs_bevel_develop(&pinion, development, before.cuts[pinion_side(side)].cutter_tilt != 0,
                          error) ||
        !fs_bevel_set_backlash(&pinion, gear, &contact->assembly, side, contact->backlash, error))
        return NULL;
    g_autoptr(FsDesign) design =
        fs_bevel_rewrite_cut(result->design, &before, &pinion, pinion_side(side), error);
    g_autoptr(FsResult) after =
        design ? fs_result_new(design, FS_DEFAULT_GRID, result, error) : NULL;
    if (!after || !fs_result_get_contact(after, error) || !fs_progress_set(progress, 1, error))
        return NULL;
    FsOutcome *outcome = fs_outcome_new(g_steal_pointer(&design));
    fs_outcome_compare(outcome, intent, &after->contact->sides[side], side);
    return outcome;
}
