/* The part of the Machine stage that every family has: the blank on the machine, with its tooth
 * space as far as it has been cut. The machine's z points down, so the tool works from above. */
#include "model/envelope/solid.h"
#include "model/view/gear.h"
#include "model/view/posture.h"
#include "model/view/shapes.h"
#include "model/view/sight.h"
#include "model/view/stages.h"

static FsShape *sector_at_roll(FsExhibit *exhibit, double roll)
{
    const FsShapeKey key = {"sector at roll", fs_exhibit_tooth(exhibit), exhibit->view.side, roll};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    return shape ? shape
                 : fs_exhibit_keep_sector(exhibit, &key,
                                          fs_solid_sector_at_roll(key.source, key.index, roll));
}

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

static FsShape *sector_in_work(FsExhibit *exhibit, const FsPosture *posture)
{
    const FsView *view = &exhibit->view;
    if (posture->cut->rolls)
        return sector_at_roll(exhibit, posture->motion.roll);
    if (fs_length(posture->withdrawal) == 0)
        return fs_exhibit_sector(exhibit);
    const FsShapeKey key = {"plunged sector", fs_exhibit_tooth(exhibit), view->side, view->time};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    if (shape)
        return shape;
    FsMesh *sector = cut_shallow(key.source, posture->withdrawal);
    return sector ? fs_exhibit_keep_sector(exhibit, &key, sector)
                  : sector_at_roll(exhibit, -HUGE_VAL);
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
    fs_exhibit_add_sectors(exhibit, sector_at_roll(exhibit, -HUGE_VAL), ahead ? 1 + finished : 1,
                           others - finished);
}

static void add_work(FsExhibit *exhibit, const FsPosture *posture)
{
    FsShape *space = sector_in_work(exhibit, posture);
    fs_exhibit_add_sectors(exhibit, fs_exhibit_paint(exhibit, space), 0, 1);
    if (fs_cut_indexes_continuously(posture->cut))
        fs_exhibit_add_sectors(exhibit, space, 1, fs_exhibit_tooth(exhibit)->process.teeth - 1);
    else
        add_other_spaces(exhibit, posture->cut);
    if (exhibit->view.close_up)
        fs_exhibit_frame_space(exhibit, 0.45);
    else
        fs_exhibit_frame_turned(exhibit, exhibit->work, space->mesh);
}

static bool moves(const FsLaw *law)
{
    bool any = law->sweep != 0;
    for (int i = 0; i < FS_LAW_ORDER; i++)
        any = any || law->roll[i] != 0;
    return any;
}

void fs_exhibit_add_axes(FsExhibit *exhibit)
{
    const FsPosture posture = fs_posture_of(exhibit);
    const FsChain *chain = &posture.cut->chain;
    const GArray *points = exhibit->framing.points;
    const double grain = fs_exhibit_grain(exhibit);
    FsCurves *lines = fs_curves_new();
    for (int i = 0; i < chain->count; i++) {
        const FsAxis *axis = &chain->axes[i];
        if (axis->kind != FS_AXIS_ROTARY || !moves(&axis->law))
            continue;
        const FsPose frame = fs_posture_frame(&posture, exhibit, i);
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
    const FsPosture posture = fs_posture_of(exhibit);
    exhibit->work = fs_posture_work(&posture);
    exhibit->scale = fs_colour_scale_for_tooth(fs_exhibit_tooth(exhibit), exhibit->view.colouring);
    add_work(exhibit, &posture);

    const FsVec3 sight = fs_space_sight(fs_exhibit_tooth(exhibit), exhibit->view.side);
    exhibit->framing.toward = fs_pose_vector(&exhibit->work, sight);
}
