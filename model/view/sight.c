#include "model/view/sight.h"

/* From the space's own vertical: steeper hides the root, and flatter squashes the flank. */
#define LEAN_RANGE ((FsRange){fs_radians(22), fs_radians(58)})
#define OUTLINE_CORNERS 12

static FsVec3 root_at(const FsTooth *tooth, int col)
{
    return tooth->stations[col].root[FS_ROOT_POINTS / 2].position;
}

FsPose fs_space_frame(const FsTooth *tooth)
{
    const int last = tooth->size.cols - 1;
    const FsVec3 middle = root_at(tooth, last / 2);
    const FsVec3 upward = fs_blank_upward(&tooth->process.blank, middle);
    const FsVec3 across =
        fs_unit(fs_cross(upward, fs_sub(root_at(tooth, last), root_at(tooth, 0))));
    return (FsPose){fs_cross(across, upward), across, upward, middle};
}

FsVec3 fs_space_sight(const FsTooth *tooth, int side)
{
    const FsPose frame = fs_space_frame(tooth);
    const int col = (tooth->size.cols - 1) / 2;
    const FsVec3 foot =
        fs_tooth_point(tooth, side, tooth->flanks[side].border_row / 2, col)->position;
    const FsVec3 own_tip = fs_tooth_point(tooth, side, tooth->size.rows - 1, col)->position;
    const FsVec3 facing_tip = fs_tooth_point(tooth, 1 - side, tooth->size.rows - 1, col)->position;

    /* The two tips of one section are not abreast on a spiral tooth, but the space runs along x. */
    const double hand = copysign(1, fs_dot(fs_sub(facing_tip, own_tip), frame.y));
    const FsVec3 grazing = fs_sub(facing_tip, foot);
    const double lean = atan2(hand * fs_dot(grazing, frame.y), fs_dot(grazing, frame.z));
    const double held = CLAMP(lean, LEAN_RANGE.min, LEAN_RANGE.max);
    return fs_pose_vector(&frame, fs_vec3(0, hand * sin(held), cos(held)));
}

void fs_exhibit_frame_space(FsExhibit *exhibit, double spare)
{
    const FsTooth *tooth = fs_exhibit_tooth(exhibit);
    const FsVec3 middle = fs_space_frame(tooth).origin;
    const int rows[] = {0, tooth->size.rows - 1};
    for (int side = 0; side < FS_SIDES; side++) {
        for (guint i = 0; i < G_N_ELEMENTS(rows); i++) {
            for (int col = 0; col < tooth->size.cols; col++) {
                const FsVec3 point = fs_tooth_point(tooth, side, rows[i], col)->position;
                fs_exhibit_frame_point(
                    exhibit, fs_pose_point(&exhibit->work, fs_lerp(middle, point, 1 + spare)));
            }
        }
    }
}

/* By the circles through the vertices that stand out farthest in the meridian plane. */
void fs_exhibit_frame_turned(FsExhibit *exhibit, FsPose frame, const FsMesh *mesh)
{
    FsVec2 outward[OUTLINE_CORNERS + 1];
    FsVec2 corners[OUTLINE_CORNERS + 1];
    for (int k = 0; k <= OUTLINE_CORNERS; k++)
        outward[k] = (FsVec2){sin(G_PI * k / OUTLINE_CORNERS), cos(G_PI * k / OUTLINE_CORNERS)};
    for (guint i = 0; i < mesh->vertices->len; i++) {
        const FsVec3 position = fs_mesh_vertex(mesh, i)->position;
        const FsVec2 place = {fs_radius(position), position.z};
        for (int k = 0; k <= OUTLINE_CORNERS; k++)
            if (i == 0 ||
                (place.x - corners[k].x) * outward[k].x + (place.y - corners[k].y) * outward[k].y >
                    0)
                corners[k] = place;
    }
    for (int k = 0; k <= OUTLINE_CORNERS && mesh->vertices->len > 0; k++)
        fs_exhibit_frame_circle(exhibit, frame, corners[k].x, corners[k].y);
}
