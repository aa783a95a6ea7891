/* From a member's settings to its blank, edges and chains. */
#include "model/error.h"
#include "model/families/bevel/bevel.h"

FsBlank fs_bevel_blank(const FsBevelBlank *blank)
{
    const double heel = blank->outer_cone_distance;
    const double rise = tan(blank->face_angle - blank->pitch_angle);
    const double fall = tan(blank->root_angle - blank->pitch_angle);
    return (FsBlank){.cone_cos = cos(blank->pitch_angle),
                     .cone_sin = sin(blank->pitch_angle),
                     .apex = -blank->pitch_apex_beyond_crossing_point,
                     .face = {heel - blank->face_width, heel},
                     .tip = {.base = blank->outer_addendum - heel * rise, .slope = rise},
                     .root = {.base = -blank->outer_dedendum - heel * fall, .slope = fall},
                     .bore_radius = blank->bore_diameter / 2};
}

/* One axis for each step from one FsBevelFrame to the next. */
static void build_chain(const FsBevelCut *cut, int teeth, FsChain *chain)
{
    const double m = cut->ratio_of_roll;
    const double rolls = m != 0 ? 1 : 0;
    FsLaw base = {.offset = cut->sliding_base};
    FsLaw work = {cut->work_phase, -(double)cut->blade_groups / teeth, {m}};
    for (int k = 0; k < FS_LAW_ORDER; k++) {
        base.roll[k] = rolls * cut->helical_motion[k];
        if (k > 0)
            work.roll[k] = -m * cut->modified_roll[k - 1];
    }
    const FsVec3 down = {0, 0, -1};
    const FsVec3 tilt_axis = fs_turn_z(FS_Y_AXIS, -(G_PI_2 + cut->cutter_swivel));

    *chain = (FsChain){.machine_frame = FS_BEVEL_FRAME_MACHINE};
    fs_chain_add_rotary(chain, FS_ORIGIN, FS_Z_AXIS,
                        (FsLaw){.offset = cut->blade_sequence_angle, .sweep = 1});
    fs_chain_add_rotary(chain, FS_ORIGIN, tilt_axis, (FsLaw){.offset = cut->cutter_tilt});
    fs_chain_add_linear(chain, FS_X_AXIS, (FsLaw){.offset = cut->radial_distance});
    fs_chain_add_rotary(chain, FS_ORIGIN, FS_Z_AXIS,
                        (FsLaw){.offset = cut->cradle_angle, .roll = {rolls}});
    fs_chain_add_linear(chain, FS_Y_AXIS, (FsLaw){.offset = -cut->work_offset});
    fs_chain_add_linear(chain, down, base);
    fs_chain_add_rotary(chain, FS_ORIGIN, FS_Y_AXIS,
                        (FsLaw){.offset = cut->machine_root_angle - G_PI_2});
    fs_chain_add_linear(chain, down, (FsLaw){.offset = cut->machine_center_to_crossing_point});
    fs_chain_add_rotary(chain, FS_ORIGIN, down, work);
}

/* Looking along the cradle's axis, the machine's centre, the cutter's centre and the middle of the
 * face make a triangle. Of its two mirror images, the one that needs less roll is cut. */
static FsMotion find_start(const FsBevelCut *cut, const FsBlank *blank, const FsChain *chain)
{
    const FsMeridian middle = {fs_range_at(blank->face, 0.5), 0};
    const FsPose pose =
        fs_chain_pose(chain, FS_BEVEL_FRAME_WORK_HEAD, FS_BEVEL_FRAME_MACHINE, (FsMotion){0, 0});
    const FsVec3 target = fs_pose_point(&pose, fs_blank_point(blank, middle, 0));

    double roll = 0;
    if (cut->ratio_of_roll != 0) {
        const double a = fs_radius(target);
        const double s = cut->radial_distance;
        const double r = cut->point_radius;
        const double opening = acos(CLAMP((a * a + s * s - r * r) / (2 * a * s), -0.999, 0.999));
        const double straight = fs_angle_near(fs_bearing(target) - cut->cradle_angle, 0);
        roll = straight - copysign(opening, straight == 0 ? -1 : straight);
    }
    const FsVec3 arm = fs_turn_z(target, -cut->cradle_angle - roll);
    const double bearing = atan2(arm.y, arm.x - cut->radial_distance);
    const double sweep = fs_angle_near(bearing - asin(cut->blade_offset / cut->point_radius), 0);
    return (FsMotion){sweep - cut->blade_sequence_angle, roll};
}

gboolean fs_bevel_cut(const FsBevelMember *member, int side, FsCut *cut, GError **error)
{
    const FsBevelCut *settings = &member->cuts[side];
    const char *section = fs_bevel_section(member->name, side);
    const double radius = settings->point_radius;
    const double offset = settings->blade_offset;
    if (fabs(offset) >= radius) {
        g_autofree char *setting = g_strconcat(section, ".blade_offset", NULL);
        return fs_fail(error, FS_ERROR_CUT, setting,
                       "The blade offset must be less than the point radius, %.6g mm.", radius);
    }
    const FsBlank blank = fs_bevel_blank(&member->blank);
    const FsBladeSeat seat = {.corner = {sqrt(radius * radius - offset * offset), offset, 0},
                              .outward = {side == FS_BEVEL_CONCAVE ? 1 : -1, 0, 0},
                              .upward = {0, 0, -1},
                              .size =
                                  fs_blank_tooth_size(&blank, member->blank.teeth, blank.face.max)};
    if (!fs_blade_draw(&settings->blade, &seat, section, &cut->edge, error))
        return FALSE;
    build_chain(settings, member->blank.teeth, &cut->chain);
    cut->start = find_start(settings, &blank, &cut->chain);
    if (member->blank.hand == FS_HAND_LEFT) {
        fs_edge_mirror(&cut->edge);
        fs_chain_mirror(&cut->chain);
    }
    fs_cut_prepare(cut);
    return TRUE;
}

static gboolean check_blank(const FsBevelMember *member, const FsBlank *blank, GError **error)
{
    const FsMeridian toe = {blank->face.min, fs_contour_height(&blank->tip, blank->face.min)};
    g_autofree char *width = g_strconcat(member->name, ".face_width", NULL);
    g_autofree char *angle = g_strconcat(member->name, ".face_angle", NULL);
    if (toe.face <= 0)
        return fs_fail(error, FS_ERROR_CUT, width,
                       "The %s's face width must be less than its outer cone distance, %.6g mm.",
                       member->name, blank->face.max);
    if (fabs(member->blank.face_angle - member->blank.pitch_angle) > fs_radians(85))
        return fs_fail(error, FS_ERROR_CUT, angle,
                       "The %s's face angle must be within 85° of its pitch angle.", member->name);
    if (fs_blank_radius(blank, toe) <= 0)
        return fs_fail(error, FS_ERROR_CUT, angle,
                       "The %s's face cone comes to a point before the toe.", member->name);
    return TRUE;
}

gboolean fs_bevel_process(const FsBevelMember *member, FsProcess *process, GError **error)
{
    process->name = member->name;
    process->teeth = member->blank.teeth;
    process->blank = fs_bevel_blank(&member->blank);
    if (!check_blank(member, &process->blank, error))
        return FALSE;
    for (int side = 0; side < FS_SIDES; side++) {
        process->side_names[side] = side == FS_BEVEL_CONCAVE ? "concave" : "convex";
        process->sections[side] = fs_bevel_section(member->name, side);
        if (!fs_bevel_cut(member, side, &process->cuts[side], error))
            return FALSE;
    }
    return TRUE;
}

/* The gear's axis is the housing's z, and the crossing point on it the origin. */
FsAssembly fs_bevel_assembly(const FsBevelPair *pair)
{
    FsPose pinion = fs_pose_turn(FS_ORIGIN, FS_Y_AXIS, pair->shaft_angle);
    pinion.origin = fs_scale(pinion.z, pair->pinion_axial);
    pinion.origin.y = pair->gear_hand == FS_HAND_RIGHT ? pair->offset : -pair->offset;
    return (FsAssembly){.seats = {pinion, fs_pose_shift((FsVec3){0, 0, pair->gear_axial})},
                        .drive_sides = {FS_BEVEL_CONCAVE, FS_BEVEL_CONVEX},
                        .film = pair->film};
}
