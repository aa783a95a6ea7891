#include "model/view/sight.h"

/* The directions tried: leaning across the space from its vertical, and swinging along it. */
#define LEAN_RANGE ((FsRange){fs_radians(10), fs_radians(66)})
#define SWING_RANGE ((FsRange){fs_radians(-36), fs_radians(36)})
#define SIGHT_STEPS 9
#define SAMPLE_ROWS 6
#define SAMPLE_COLS 9
/* A hidden point counts this much against a direction, where one seen square on counts 1 for it. */
#define HIDDEN_COST 0.7
/* Other things being equal, look from the toe, where the profile shows. */
#define TOE_BONUS 0.15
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

static int sample_col(const FsTooth *tooth, int index)
{
    return index * (tooth->size.cols - 1) / (SAMPLE_COLS - 1);
}

/* Whether a point of the picture lies under the skyline. */
static bool is_behind(const FsVec2 *skyline, FsVec2 point)
{
    for (int i = 1; i < SAMPLE_COLS; i++) {
        const FsVec2 from = skyline[i - 1];
        const FsVec2 to = skyline[i];
        if ((from.x < point.x) != (to.x < point.x))
            return point.y < fs_mix(from.y, to.y, (point.x - from.x) / (to.x - from.x));
    }
    return false;
}

/* How much of a side shows from `toward`, over the skyline that the facing tooth's tip makes in a
 * picture with the axes `right` and `up`. */
static double score_sight(const FsTooth *tooth, int side, FsVec3 toward, FsVec3 right, FsVec3 up)
{
    const int top = tooth->size.rows - 1;
    const int border = tooth->flanks[side].border_row;
    FsVec2 skyline[SAMPLE_COLS];
    for (int k = 0; k < SAMPLE_COLS; k++) {
        const FsVec3 tip = fs_tooth_point(tooth, 1 - side, top, sample_col(tooth, k))->position;
        skyline[k] = (FsVec2){fs_dot(tip, right), fs_dot(tip, up)};
    }
    double score = 0;
    for (int i = 0; i < SAMPLE_ROWS; i++) {
        const int row =
            i == 0 ? 2 * border / 3 : border + (i - 1) * (top - border) / (SAMPLE_ROWS - 1);
        for (int k = 0; k < SAMPLE_COLS; k++) {
            const FsPoint *point = fs_tooth_point(tooth, side, row, sample_col(tooth, k));
            const double facing = fs_dot(point->normal, toward);
            const FsVec2 place = {fs_dot(point->position, right), fs_dot(point->position, up)};
            score += facing <= 0 || is_behind(skyline, place) ? -HIDDEN_COST : sqrt(facing);
        }
    }
    return score / (SAMPLE_ROWS * SAMPLE_COLS);
}

FsVec3 fs_space_sight(const FsTooth *tooth, int side)
{
    const FsPose frame = fs_space_frame(tooth);
    const FsPoint *top = fs_tooth_point(tooth, side, tooth->size.rows - 1, tooth->size.cols / 2);
    const double hand = copysign(1, fs_dot(top->normal, frame.y));
    FsVec3 best = frame.z;
    double best_score = -HUGE_VAL;
    for (int i = 0; i < SIGHT_STEPS; i++) {
        const double lean = fs_range_at(LEAN_RANGE, i / (SIGHT_STEPS - 1.0));
        const FsVec3 square = fs_pose_vector(&frame, fs_vec3(0, hand * sin(lean), cos(lean)));
        const FsVec3 up = fs_pose_vector(&frame, fs_vec3(0, -hand * cos(lean), sin(lean)));
        for (int k = 0; k < SIGHT_STEPS; k++) {
            const double swing = fs_range_at(SWING_RANGE, k / (SIGHT_STEPS - 1.0));
            const FsVec3 toward = fs_add_scaled(fs_scale(square, cos(swing)), frame.x, sin(swing));
            const double score =
                score_sight(tooth, side, toward, fs_cross(up, toward), up) - TOE_BONUS * swing;
            if (score > best_score) {
                best = toward;
                best_score = score;
            }
        }
    }
    return best;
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
