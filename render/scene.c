#include "render/scene.h"

struct FsScene {
    FsExhibit *exhibit;
    GPtrArray *batches; /* FsBatch or NULL, one a prop */
    FsBall ball;
};

static void drop_batch(gpointer batch)
{
    if (batch)
        fs_batch_unref(batch);
}

static FsBatch *find_batch(const FsScene *scene, const FsProp *wanted)
{
    for (guint i = 0; scene && i < scene->batches->len; i++) {
        const FsProp *prop = fs_exhibit_prop(scene->exhibit, i);
        if (prop->shape == wanted->shape && prop->kind == wanted->kind)
            return fs_scene_get_batch(scene, i);
    }
    return NULL;
}

static FsBatch *take_batch(const FsScene *scene, const FsScene *previous, const FsProp *prop)
{
    FsBatch *batch = find_batch(scene, prop);
    if (!batch)
        batch = find_batch(previous, prop);
    return batch ? fs_batch_ref(batch) : fs_batch_new(prop->shape, prop->kind == FS_PROP_MARKERS);
}

static void widen_ball(FsBall *ball, const FsProp *prop, const FsBatch *batch)
{
    for (int copy = 0; copy <= prop->copies; copy++) {
        const FsPose pose = fs_prop_copy_pose(prop, copy);
        const double away = fs_distance(fs_pose_point(&pose, batch->ball.centre), ball->centre);
        ball->radius = fmax(ball->radius, away + batch->ball.radius);
    }
}

FsScene *fs_scene_new(FsExhibit *exhibit, const FsScene *previous)
{
    FsScene *scene = g_atomic_rc_box_new0(FsScene);
    scene->exhibit = fs_exhibit_ref(exhibit);
    scene->batches = g_ptr_array_new_with_free_func(drop_batch);
    scene->ball = fs_framing_ball(&exhibit->framing);
    for (guint i = 0; i < exhibit->props->len; i++) {
        const FsProp *prop = fs_exhibit_prop(exhibit, i);
        FsBatch *batch = prop->shape ? take_batch(scene, previous, prop) : NULL;
        g_ptr_array_add(scene->batches, batch);
        if (batch)
            widen_ball(&scene->ball, prop, batch);
    }
    return scene;
}

FsScene *fs_scene_ref(FsScene *scene)
{
    return g_atomic_rc_box_acquire(scene);
}

static void clear_scene(gpointer data)
{
    FsScene *scene = data;
    g_ptr_array_unref(scene->batches);
    fs_exhibit_unref(scene->exhibit);
}

void fs_scene_unref(FsScene *scene)
{
    g_atomic_rc_box_release_full(scene, clear_scene);
}

const FsExhibit *fs_scene_get_exhibit(const FsScene *scene)
{
    return scene->exhibit;
}

FsBatch *fs_scene_get_batch(const FsScene *scene, guint prop)
{
    return g_ptr_array_index(scene->batches, prop);
}

FsBall fs_scene_get_ball(const FsScene *scene)
{
    return scene->ball;
}
