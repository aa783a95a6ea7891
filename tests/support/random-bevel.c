#include "tests/support/random-bevel.h"

static double between(GRand *random, double low, double high)
{
    return g_rand_double_range(random, low, high);
}

/* Up to ±reach, for this share of the designs. */
static double sometimes(GRand *random, double share, double reach)
{
    return g_rand_double(random) < share ? between(random, -reach, reach) : 0;
}

static FsBlade random_blade(GRand *random, double module)
{
    FsBlade blade = {.angle = fs_radians(between(random, 11, 26))};
    blade.edge_radius = g_rand_double(random) < 0.2 ? 0 : module * between(random, 0.02, 0.35);
    if (g_rand_double(random) < 0.3) {
        blade.profile_radius =
            module * between(random, 25, 200) * (g_rand_boolean(random) ? 1 : -1);
        blade.reference_height = module * between(random, 0, 1.2);
    }
    if (g_rand_double(random) < 0.3) {
        blade.protuberance_height = module * between(random, 0.4, 0.8);
        blade.protuberance_angle = fs_radians(between(random, 1, 6));
    }
    if (g_rand_double(random) < 0.3) {
        blade.relief_height = module * between(random, 1.3, 1.9);
        blade.relief_angle = fs_radians(between(random, 1, 7));
    }
    return blade;
}

static void disturb(GRand *random, double module, FsBevelCut *cut)
{
    cut->cutter_tilt += sometimes(random, 0.4, 0.3 * module / cut->point_radius);
    cut->cutter_swivel += between(random, -G_PI, G_PI);
    cut->work_offset += sometimes(random, 0.4, 0.25 * module);
    cut->sliding_base += sometimes(random, 0.4, 0.08 * module);
    cut->machine_center_to_crossing_point += sometimes(random, 0.4, 0.08 * module);
    cut->ratio_of_roll *= 1 + sometimes(random, 0.4, 0.01 * (cut->ratio_of_roll - 1));
    cut->modified_roll[0] += sometimes(random, 0.3, 0.01);
    cut->modified_roll[1] += sometimes(random, 0.3, 0.01);
    cut->helical_motion[0] += sometimes(random, 0.3, 0.3 * module);
    cut->helical_motion[1] += sometimes(random, 0.3, 0.3 * module);
}

FsBevelMember random_bevel_member(GRand *random, bool hobbed)
{
    const double pitch = fs_radians(between(random, 10, 78));
    const int teeth = (int)(between(random, 28, 60) * sin(pitch)) + 2;
    const double cone = exp(between(random, log(10), log(600)));
    const double mean = cone * 0.86;
    const double spiral = fs_radians(between(random, 0, 42));
    const double module = 2 * mean * sin(pitch) * cos(spiral) / teeth;
    const double shift = between(random, -0.3, 0.4);
    const double dedendum = module * (1.2 - shift);
    const double taper = hobbed || g_rand_double(random) < 0.2 ? 0 : atan(dedendum / mean);
    FsBevelMember member = {
        .name = "gear",
        .blank = {.teeth = teeth,
                  .hand = g_rand_boolean(random) ? FS_HAND_LEFT : FS_HAND_RIGHT,
                  .outer_cone_distance = cone,
                  .face_width = cone * 0.28,
                  .pitch_angle = pitch,
                  .face_angle = pitch + taper,
                  .root_angle = pitch - taper,
                  .outer_addendum = module * (0.95 + shift) + (cone - mean) * tan(taper),
                  .outer_dedendum = dedendum + (cone - mean) * tan(taper)}};

    const double radius = mean * between(random, 0.65, 1.3);
    const int groups = hobbed ? g_rand_int_range(random, 3, 12) : 0;
    const double lead = asin(groups * module / (2 * radius));
    const FsVec2 centre = {mean - radius * sin(spiral - lead), radius * cos(spiral - lead)};
    FsBevelCut shared = {.point_radius = radius,
                         .blade_groups = groups,
                         .blade_offset = -radius * sin(lead),
                         .radial_distance = hypot(centre.x, centre.y),
                         .cradle_angle = atan2(centre.y, centre.x),
                         .sliding_base = taper == 0 ? -dedendum : 0,
                         .machine_root_angle = pitch - taper,
                         .ratio_of_roll = cos(taper) / sin(pitch),
                         .work_phase = sometimes(random, 0.5, G_PI)};
    disturb(random, module, &shared);
    if (pitch > 1.1 && g_rand_boolean(random))
        shared.ratio_of_roll = 0;
    const bool apart = g_rand_boolean(random);
    for (int side = 0; side < FS_SIDES; side++) {
        FsBevelCut *cut = &member.cuts[side];
        *cut = shared;
        cut->blade = random_blade(random, module);
        const double half_width =
            module * between(random, 0.65, 0.85) - dedendum * tan(cut->blade.angle);
        const double reach =
            radius * cos(lead) + (side == FS_BEVEL_CONCAVE ? half_width : -half_width);
        cut->point_radius = hypot(reach, cut->blade_offset);
        if (apart)
            disturb(random, module / 4, cut);
    }
    return member;
}
