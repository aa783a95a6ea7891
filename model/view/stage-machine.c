/* The part of the Machine stage that every family has: the blank on the machine, with its tooth
 * space as far as it has been cut. The machine's z points down, so the tool works from above. */
#include "model/envelope/solid.h"
#include "model/parallel.h"
#include "model/view/gear.h"
#include "model/view/posture.h"
#include "model/view/shapes.h"
#include "model/view/sight.h"
#include "model/view/stages.h"

/* The sector with the space that the tool is in. It is half the work of the stage, and so is made
 * on another thread. */
typedef struct {
    FsShapeKey key;
    const FsPosture *posture;
    FsAside *aside; /* or NULL */
    FsShape parts;
    FsShape *shape; /* NULL until the exhibit has it */
} Space;

/* The space that a form tool leaves short of full depth; NULL while it is too shallow for one. */
static FsMesh *cut_shallow(const FsTooth *tooth, FsVec3 withdrawal)
{
    g_autofree FsProcess *process = g_memdup2(&tooth->process, sizeof *process);
    for (int side = 0; side < FS_SIDES; side++) {
        FsCut *cut = &process->cuts[side];
        for (int i = 0; i < cut->edge.count; i++)
            cut->edge.segments[i].start = fs_add(cut->edge.segments[i].start, withdrawal);
        fs_cut_prepare(cut);
    }
    g_autoptr(FsTooth) shallow = fs_tooth_new(process, tooth->size, NULL);
    return shallow ? fs_solid_sector_of(shallow, tooth) : NULL;
}

static void cut_space(gpointer data, gpointer unused G_GNUC_UNUSED)
{
    Space *space = data;
    const FsTooth *tooth = space->key.source;
    const FsPosture *posture = space->posture;
    FsMesh *sector = posture->cut->rolls
                         ? fs_solid_sector_at_roll(tooth, space->key.index, posture->motion.roll)
                         : cut_shallow(tooth, posture->withdrawal);
    space->parts = fs_sector_parts(tooth, sector ? sector : fs_solid_uncut_sector(tooth));
}

static void begin_space(Space *space, FsExhibit *exhibit, const FsPosture *posture)
{
    const FsView *view = &exhibit->view;
    const bool finished = !posture->cut->rolls && fs_length(posture->withdrawal) == 0;
    *space = (Space){{"sector in work", fs_exhibit_tooth(exhibit), view->side, view->time},
                     .posture = posture};
    space->shape = finished ? fs_exhibit_sector(exhibit) : fs_exhibit_recall(exhibit, &space->key);
    if (!space->shape)
        space->aside = fs_aside_start(cut_space, space);
}

static FsShape *finish_space(Space *space, FsExhibit *exhibit)
{
    if (space->shape)
        return space->shape;
    if (space->aside)
        fs_aside_join(space->aside);
    else
        cut_space(space, NULL);
    space->shape = fs_exhibit_keep(exhibit, &space->key, space->parts);
    return space->shape;
}

/* A machine that indexes is shown a third of the way round the gear, with the finished spaces on
 * the side away from the tool's centre, where they are in the open. */
static void add_other_spaces(FsExhibit *exhibit, const FsCut *cut)
{
    const FsTooth *tooth = fs_exhibit_tooth(exhibit);
    const int others = tooth->process.teeth - 1;
    const int finished = tooth->process.teeth / 3;
    const FsVec3 tool = fs_chain_pose(&cut->chain, 0, cut->chain.count, cut->start).origin;
    const bool ahead = fs_turn_z(tool, -tooth->angle).y < 0;
    fs_exhibit_add_sectors(exhibit, fs_exhibit_sector(exhibit), ahead ? 1 : -finished, finished);
    fs_exhibit_add_sectors(exhibit, fs_exhibit_uncut_sector(exhibit), ahead ? 1 + finished : 1,
                           others - finished);
}

/* Before all other props, so that their curves are drawn over its edges. */
static void add_space(FsExhibit *exhibit, FsShape *sector, bool all_round)
{
    g_autoptr(GArray) others = exhibit->props;
    exhibit->props = g_array_new(FALSE, FALSE, sizeof(FsProp));
    fs_exhibit_add_sectors(exhibit, fs_exhibit_paint(exhibit, sector), 0, 1);
    if (all_round)
        fs_exhibit_add_sectors(exhibit, sector, 1, fs_exhibit_tooth(exhibit)->process.teeth - 1);
    g_array_append_vals(exhibit->props, others->data, others->len);
}

static bool moves(const FsLaw *law)
{
    bool any = law->sweep != 0;
    for (int i = 0; i < FS_LAW_ORDER; i++)
        any = any || law->roll[i] != 0;
    return any;
}

/* A centre line for each rotary axis that moves, across all that is framed. */
static void add_axes(FsExhibit *exhibit, const FsPosture *posture)
{
    const FsChain *chain = &posture->cut->chain;
    const GArray *points = exhibit->framing.points;
    const double grain = fs_exhibit_grain(exhibit);
    FsCurves *lines = fs_curves_new();
    for (int i = 0; i < chain->count; i++) {
        const FsAxis *axis = &chain->axes[i];
        if (axis->kind != FS_AXIS_ROTARY || !moves(&axis->law))
            continue;
        const FsPose frame = fs_posture_frame(posture, exhibit, i);
        const FsVec3 origin = fs_pose_point(&frame, axis->point);
        const FsVec3 run = fs_pose_vector(&frame, axis->direction);
        FsRange reach = {0, 0};
        for (guint k = 0; k < points->len; k++)
            reach =
                fs_range_with(reach, fs_dot(fs_sub(g_array_index(points, FsVec3, k), origin), run));
        fs_shape_centre_line(lines, fs_add_scaled(origin, run, reach.min - grain),
                             fs_add_scaled(origin, run, reach.max + grain), 2.5 * grain);
    }
    FsShape *shape = fs_exhibit_keep_curves(exhibit, NULL, lines);
    fs_exhibit_add_curves(exhibit, FS_ROLE_AXIS, shape, FS_IDENTITY, 1.2)->through = 0.3;
}

void fs_stage_machine(FsExhibit *exhibit)
{
    const FsTooth *tooth = fs_exhibit_tooth(exhibit);
    const FsPosture posture = fs_posture_of(exhibit);
    Space space;
    begin_space(&space, exhibit, &posture);

    exhibit->work = fs_posture_work(&posture);
    exhibit->scale = fs_colour_scale_for_tooth(tooth, exhibit->view.colouring);
    exhibit->framing.toward =
        fs_pose_vector(&exhibit->work, fs_space_sight(tooth, exhibit->view.side));
    if (exhibit->view.close_up)
        fs_exhibit_frame_space(exhibit, 0.45);
    else
        fs_exhibit_frame_turned(exhibit, exhibit->work, fs_exhibit_uncut_sector(exhibit)->mesh);

    const bool all_at_once = fs_cut_indexes_continuously(posture.cut);
    if (!all_at_once)
        add_other_spaces(exhibit, posture.cut);
    fs_exhibit_furnish(exhibit);

    add_space(exhibit, finish_space(&space, exhibit), all_at_once);
    add_axes(exhibit, &posture);
}
