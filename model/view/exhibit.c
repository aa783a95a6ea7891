#include "model/view/exhibit.h"

#include "model/view/display.h"
#include "model/view/layers.h"
#include "model/view/stages.h"

static void add_own_layers(FsExhibit *exhibit)
{
    const FsView *view = &exhibit->view;
    for (FsLayer layer = 0; layer < FS_MAX_LAYERS; layer++) {
        const FsOwnLayer *own = fs_own_layer(exhibit->result, layer);
        if (own && own->add && view->layers[layer] && (own->stages & FS_ON_STAGE(view->stage)))
            own->add(exhibit);
    }
}

void fs_exhibit_furnish(FsExhibit *exhibit)
{
    const FsFamily *family = fs_design_get_family(exhibit->result->design);
    if (family->furnish)
        family->furnish(exhibit->result, &exhibit->view, exhibit);
}

static void show_stage(FsExhibit *exhibit)
{
    const FsStage stage = exhibit->view.stage;
    const FsOwnStage *own = fs_own_stage(exhibit->result, stage);
    if (!own && stage == FS_STAGE_MACHINE) {
        fs_stage_machine(exhibit);
        return;
    }
    (own ? own->show : stage == FS_STAGE_PAIR ? fs_stage_pair : fs_stage_tooth)(exhibit);
    fs_exhibit_furnish(exhibit);
}

FsExhibit *fs_exhibit_new(FsResult *result, const FsView *view, const FsExhibit *previous)
{
    FsExhibit *exhibit = g_atomic_rc_box_new0(FsExhibit);
    exhibit->result = fs_result_ref(result);
    exhibit->view = fs_view_hold(fs_view_clamp(view, result));
    exhibit->props = g_array_new(FALSE, FALSE, sizeof(FsProp));
    exhibit->framing.points = g_array_new(FALSE, FALSE, sizeof(FsVec3));
    exhibit->shelf = fs_shelf_new(previous ? previous->shelf : NULL);

    const FsView *shown = &exhibit->view;
    exhibit->framing.subject =
        ((int)shown->stage * FS_MAX_MEMBERS + shown->member) * 2 + (shown->close_up ? 1 : 0);
    exhibit->work = FS_IDENTITY;
    exhibit->framing.toward = fs_unit(fs_vec3(0.5, -1, 0.6));
    show_stage(exhibit);
    if (fs_stage_is_toothed(shown->stage, result) && shown->stage != FS_STAGE_PAIR)
        fs_exhibit_add_layers(exhibit);
    add_own_layers(exhibit);
    fs_colour_scale_restate(&exhibit->scale, shown->units);
    fs_shelf_close(exhibit->shelf);
    return exhibit;
}

FsExhibit *fs_exhibit_ref(FsExhibit *exhibit)
{
    return g_atomic_rc_box_acquire(exhibit);
}

static void clear_exhibit(gpointer data)
{
    FsExhibit *exhibit = data;
    g_array_unref(exhibit->props);
    g_array_unref(exhibit->framing.points);
    fs_shelf_free(exhibit->shelf);
    fs_view_release(&exhibit->view);
    fs_result_unref(exhibit->result);
}

void fs_exhibit_unref(FsExhibit *exhibit)
{
    g_atomic_rc_box_release_full(exhibit, clear_exhibit);
}

FsPose fs_prop_copy_pose(const FsProp *prop, int copy)
{
    return fs_pose_compose(prop->pose, fs_pose_turn_z(prop->step * copy));
}

FsBall fs_ball_around(const FsVec3 *points, guint count)
{
    if (count == 0)
        return (FsBall){FS_ORIGIN, 0};
    FsRange x = FS_EMPTY_RANGE;
    FsRange y = FS_EMPTY_RANGE;
    FsRange z = FS_EMPTY_RANGE;
    for (guint i = 0; i < count; i++) {
        x = fs_range_with(x, points[i].x);
        y = fs_range_with(y, points[i].y);
        z = fs_range_with(z, points[i].z);
    }
    FsBall ball = {{fs_range_at(x, 0.5), fs_range_at(y, 0.5), fs_range_at(z, 0.5)}, 0};
    double farthest = 0; /* squared */
    for (guint i = 0; i < count; i++) {
        const FsVec3 offset = fs_sub(points[i], ball.centre);
        farthest = MAX(fs_dot(offset, offset), farthest);
    }
    ball.radius = sqrt(farthest);
    return ball;
}
