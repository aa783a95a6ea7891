/* The Tooth stage. The gear's pose follows its tooth space and not the side, so that neither an
 * edit nor a click on the other flank moves it under the camera. */
#include "model/view/gear.h"
#include "model/view/sight.h"
#include "model/view/stages.h"

/* A gear whose pitch cone is flatter than this sine lies on its back; any other on its side. */
#define RING_SINE 0.62
#define RING_RISE 0.85 /* the tangent of the elevation from which it is seen */
/* How far round from the front toward the top the tooth space of a gear on its side stands. */
#define SPACE_RISE fs_radians(25)
#define TOE_LEAN 0.75 /* the tangent of the angle by which it is seen from the toe */

/* Puts the space at the front. */
static FsPose whole_gear_pose(const FsTooth *tooth)
{
    const FsPose to_space = fs_pose_turn_z(-tooth->angle);
    if (tooth->process.blank.cone_sin > RING_SINE)
        return fs_pose_compose((FsPose){{0, -1, 0}, {-1, 0, 0}, {0, 0, -1}, FS_ORIGIN}, to_space);
    const FsVec3 outward = {0, -cos(SPACE_RISE), sin(SPACE_RISE)};
    return fs_pose_compose((FsPose){outward, fs_cross(FS_X_AXIS, outward), FS_X_AXIS, FS_ORIGIN},
                           to_space);
}

static void show_whole_gear(FsExhibit *exhibit)
{
    FsShape *sector = fs_exhibit_distant_sector(exhibit);
    const FsTooth *tooth = fs_exhibit_tooth(exhibit);
    exhibit->work = whole_gear_pose(tooth);
    fs_exhibit_add_sectors(exhibit, fs_exhibit_paint(exhibit, sector), 0, tooth->process.teeth);
    fs_exhibit_frame_turned(exhibit, exhibit->work, sector->mesh);

    const FsVec3 sight = fs_pose_vector(&exhibit->work, fs_space_sight(tooth, exhibit->view.side));
    const FsVec3 round_axis = fs_unit(fs_vec3(0, sight.y - 0.6, sight.z + 0.1));
    exhibit->framing.toward = fs_unit(tooth->process.blank.cone_sin > RING_SINE
                                          ? fs_vec3(sight.x, -1, RING_RISE * hypot(sight.x, 1))
                                          : fs_add_scaled(round_axis, FS_X_AXIS, -TOE_LEAN));
}

static void show_close_up(FsExhibit *exhibit)
{
    FsShape *sector = fs_exhibit_sector(exhibit);
    const FsTooth *tooth = fs_exhibit_tooth(exhibit);
    exhibit->work = fs_pose_invert(fs_space_frame(tooth));
    fs_exhibit_add_sectors(exhibit, fs_exhibit_paint(exhibit, sector), 0, 1);
    const int others = tooth->process.teeth - 1;
    const int ahead = MIN(others, FS_FINE_TEETH / 2);
    const int behind = MIN(others - ahead, FS_FINE_TEETH / 2);
    fs_exhibit_add_sectors(exhibit, sector, 1, ahead);
    fs_exhibit_add_sectors(exhibit, sector, -behind, behind);
    fs_exhibit_add_sectors(exhibit, fs_exhibit_distant_sector(exhibit), 1 + ahead,
                           others - ahead - behind);
    fs_exhibit_frame_space(exhibit, 0.04);
    exhibit->framing.toward =
        fs_pose_vector(&exhibit->work, fs_space_sight(tooth, exhibit->view.side));
}

void fs_stage_tooth(FsExhibit *exhibit)
{
    exhibit->scale = fs_colour_scale_for_tooth(fs_exhibit_tooth(exhibit), exhibit->view.colouring);
    if (exhibit->view.close_up)
        show_close_up(exhibit);
    else
        show_whole_gear(exhibit);
}
