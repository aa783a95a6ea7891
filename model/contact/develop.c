#include "model/contact/develop.h"

#include "model/error.h"

enum {
    ROUNDS = 7
};

/* A miss, by fs_intent_miss, that is good enough to stop at. */
#define CLOSE_ENOUGH 0.5
/* Added to the miss of a fresh flank on which an edge carries. */
#define EDGE_PENALTY 20.0
/* Pitches that a fresh path is to last on the flanks: at first, and more whenever an edge carries.
 */
#define FIRST_DURATION 1.25
#define MORE_DURATION 0.2

typedef struct {
    const FsDevelopment *brief;
    FsEngagement engagement;
    FsProcess *process; /* of the pinion being tried */
    FsAim aim;
    double duration;
    double gain;   /* the share of a miss by which the aim is moved */
    double excess; /* of the last trial's pattern over the length wanted */
    FsFreeValues values;
} Workshop;

/* Keeps the aim's centre well inside the stretch that is on both flanks. */
static bool confine(Workshop *shop)
{
    const FsRange faces = shop->brief->teeth[FS_GEAR]->face;
    FsAim *aim = &shop->aim;
    FsReach reach;
    aim->centre.face = CLAMP(aim->centre.face, fs_range_at(faces, 0.04), fs_range_at(faces, 0.96));
    if (shop->brief->fresh)
        return fs_aim_settle(&shop->engagement, shop->duration, aim);
    if (!fs_aim_reach(&shop->engagement, aim, &reach))
        return false;
    aim->centre.height = CLAMP(aim->centre.height, fs_range_at(reach.heights, 0.1),
                               fs_range_at(reach.heights, 0.88));
    return true;
}

static FsAim first_aim(const Workshop *shop)
{
    const FsDevelopment *brief = shop->brief;
    return (FsAim){.centre =
                       fs_chart_place(&shop->engagement.charts[FS_GEAR], brief->intent.centre),
                   .lean = fs_engagement_bias_sense(&shop->engagement) * tan(brief->intent.bias),
                   .half_length = MAX(brief->intent.length, 0.05) *
                                  fs_range_length(brief->teeth[FS_GEAR]->face) / 2,
                   .film = brief->assembly.film,
                   .transmission_error = brief->intent.transmission_error,
                   .lead = brief->lead};
}

static bool set_up_fit(const Workshop *shop, FsFit *fit)
{
    const FsChart *chart = &shop->engagement.charts[FS_PINION];
    const FsTooth *tooth = chart->tooth;
    const FsBlank *blank = &tooth->process.blank;
    *fit = (FsFit){.freedom = shop->brief->freedom, .blank = blank, .size = tooth->depth};
    fit->count = fs_aim_targets(&shop->engagement, &shop->aim, fit->targets);
    FsPoint point;
    if (fit->count == 0 ||
        !fs_chart_point(chart,
                        fs_chart_clamp(chart, fs_blank_meridian(blank, fit->targets[0].position)),
                        &point))
        return false;
    fit->centre = point.at;
    /* On fine teeth the transmission error is a far smaller gap than the film. */
    const double lever = fs_lever(point.position, point.normal) / shop->engagement.ratio;
    fit->fineness =
        CLAMP(2 * shop->aim.transmission_error * lever, shop->aim.film / 50, shop->aim.film);
    for (int i = 0; i < FS_ROOT_MARKS; i++) {
        const FsStation *station =
            &tooth->stations[i * (tooth->size.cols - 1) / (FS_ROOT_MARKS - 1)];
        const FsParams foot = station->feet[chart->side];
        const double height =
            shop->brief->fresh
                ? fs_contour_height(&blank->root, station->face)
                : fs_blank_meridian(blank, fs_cut_position(chart->solver.cut, foot)).height;
        fit->roots[i] = (FsRootMark){{station->face, height}, foot};
    }
    return true;
}

/* Cuts the pinion as the fit leaves it, and analyses it. */
static gboolean try_aim(Workshop *shop, FsMeshing *meshing, GError **error)
{
    const FsDevelopment *brief = shop->brief;
    FsFit fit;
    if (!confine(shop) || !set_up_fit(shop, &fit))
        return fs_fail(
            error, FS_ERROR_MESH, NULL,
            "On the %s side no point of the gear's flank at that place can touch the pinion's.",
            fs_mesh_side_name(brief->side));
    if (!fs_fit_solve(&fit, &shop->values) ||
        !brief->freedom->build(brief->freedom, &shop->values,
                               &shop->process->cuts[shop->engagement.charts[FS_PINION].side]))
        return fs_fail(
            error, FS_ERROR_MESH, NULL,
            "On the %s side no settings near the pinion's make it touch the gear at that place.",
            fs_mesh_side_name(brief->side));
    g_autoptr(FsTooth) pinion = fs_tooth_new(shop->process, FS_DEFAULT_GRID, error);
    FsTooth *const teeth[FS_PAIR] = {pinion, brief->teeth[FS_GEAR]};
    return pinion && fs_meshing_init(meshing, teeth, &brief->assembly, brief->side, error);
}

static double correction(double wanted, double reached)
{
    return reached > 0 ? CLAMP(wanted / reached, 0.7, 1.4) : 1;
}

/* Moves the aim by what the trial missed, and returns that miss. */
static double correct_aim(Workshop *shop, const FsMeshing *meshing)
{
    const FsChart *gear = &shop->engagement.charts[FS_GEAR];
    const FsIntent reached = fs_intent_of(meshing);
    const FsIntent wanted = shop->brief->fresh ? fs_intent_left_open(shop->brief->intent, meshing)
                                               : shop->brief->intent;
    const bool spoilt = shop->brief->fresh && meshing->edge_contact;
    if (spoilt)
        shop->duration += MORE_DURATION;

    /* A pattern that has gone from too long to too short, or back, answers more than in proportion.
     */
    const double excess = reached.length - wanted.length;
    if (excess * shop->excess < 0 && fabs(excess) > fabs(shop->excess) / 3)
        shop->gain /= 2;
    shop->excess = excess;

    const FsMeridian to = fs_chart_place(gear, wanted.centre);
    const FsMeridian from = fs_chart_place(gear, reached.centre);
    const double turn = fs_engagement_bias_sense(&shop->engagement) * (wanted.bias - reached.bias);
    FsAim *aim = &shop->aim;
    aim->centre.face += shop->gain * (to.face - from.face);
    aim->centre.height += shop->gain * (to.height - from.height);
    aim->half_length *= pow(correction(wanted.length, reached.length), shop->gain);
    aim->lean = tan(CLAMP(atan(aim->lean) + CLAMP(turn, -0.3, 0.3), -1.45, 1.45));
    if (!meshing->edge_contact)
        aim->transmission_error *=
            correction(wanted.transmission_error, reached.transmission_error);
    return fs_intent_miss(&wanted, meshing) + (spoilt ? EDGE_PENALTY : 0);
}

static gboolean run_rounds(Workshop *shop, FsFreeValues *values, GError **error)
{
    const FsDevelopment *brief = shop->brief;
    double best = HUGE_VAL;
    for (int round = 0; round < ROUNDS && best > CLOSE_ENOUGH; round++) {
        if (!fs_progress_set(brief->progress, fs_range_at(brief->shares, (double)round / ROUNDS),
                             error))
            return FALSE;
        FsMeshing meshing = {0};
        const bool meshes = try_aim(shop, &meshing, round == 0 ? error : NULL);
        const double miss = meshes ? correct_aim(shop, &meshing) : HUGE_VAL;
        fs_meshing_clear(&meshing);
        if (!meshes)
            return round > 0;
        if (miss < best) {
            best = miss;
            *values = shop->values;
        }
    }
    return TRUE;
}

gboolean fs_develop(const FsDevelopment *development, FsFreeValues *values, GError **error)
{
    g_autofree FsProcess *process =
        g_memdup2(&development->teeth[FS_PINION]->process, sizeof(FsProcess));
    Workshop shop = {.brief = development,
                     .process = process,
                     .duration = FIRST_DURATION,
                     .gain = 1,
                     .values = development->freedom->start};
    gboolean done = fs_engagement_init(&shop.engagement, development->teeth, &development->assembly,
                                       development->side, error);
    if (done) {
        shop.aim = first_aim(&shop);
        done = run_rounds(&shop, values, error);
    }
    fs_engagement_clear(&shop.engagement);
    return done;
}
