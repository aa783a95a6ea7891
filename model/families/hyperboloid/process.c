/* From the settings to each member's blank, edges and chains. */
#include "model/envelope/space.h"
#include "model/error.h"
#include "model/families/hyperboloid/hyperboloid.h"
#include "model/geometry/root.h"
#include "model/geometry/tolerance.h"

enum {
    FACE_PROBES = 6,
    HALVINGS = 14
};

/* Beyond this helix angle the hyperboloid is all but a plane. */
#define STEEPEST fs_radians(85)
/* The share of the widest possible face that an open width may take. */
#define OPEN_SHARE 0.9

double fs_hyperboloid_axode_angle(const FsHyperboloid *drive)
{
    const double ratio = (double)drive->wheels[FS_PINION].teeth / drive->wheels[FS_GEAR].teeth;
    return atan2(sin(drive->shaft_angle), ratio + cos(drive->shaft_angle));
}

FsPose fs_hyperboloid_seat(const FsHyperboloid *drive)
{
    const FsVec3 axis = {0, drive->hand * sin(drive->shaft_angle), cos(drive->shaft_angle)};
    const FsVec3 back = {-1, 0, 0};
    return (FsPose){back, fs_cross(axis, back), axis, {drive->center_distance, 0, 0}};
}

/* The pitch point must start along the helix, and so have no speed across it. */
double fs_hyperboloid_slide(const FsHyperboloid *drive, FsMate member)
{
    const FsWheel *own = &drive->wheels[member];
    const FsWheel *mate = &drive->wheels[fs_mate(member)];
    const double across = (drive->center_distance - own->radius) * cos(mate->helix_angle) -
                          own->radius * cos(own->helix_angle) * mate->teeth / own->teeth;
    return fabs(across) < FS_LENGTH_TOLERANCE ? 0 : across / sin(mate->helix_angle);
}

/* The sweep is the mate's turn, in the sense that takes the edge toward +z. */
FsChain fs_hyperboloid_chain(const FsHyperboloid *drive, FsMate member)
{
    const FsPose seat = fs_hyperboloid_seat(drive);
    const double ratio = (double)drive->wheels[fs_mate(member)].teeth / drive->wheels[member].teeth;
    FsChain chain = {.machine_frame = 2};
    fs_chain_add_rotary(&chain, seat.origin, seat.z, (FsLaw){.sweep = drive->hand});
    fs_chain_add_linear(&chain, seat.z, (FsLaw){.sweep = fs_hyperboloid_slide(drive, member)});
    fs_chain_add_rotary(&chain, FS_ORIGIN, FS_Z_AXIS, (FsLaw){.sweep = drive->hand * ratio});
    return chain;
}

static FsEdgeSeat edge_seat(const FsHyperboloid *drive, FsMate member, int side)
{
    const FsWheel *wheel = &drive->wheels[member];
    const FsVec3 normal = {0, cos(wheel->helix_angle), -drive->hand * sin(wheel->helix_angle)};
    return (FsEdgeSeat){{wheel->radius, 0, 0}, fs_scale(normal, side == 0 ? 1 : -1)};
}

/* The tooth line at the throat is a ruling of the pitch hyperboloid. Depths grow with the radius.
 */
static FsContour contour_at(const FsWheel *wheel, double height)
{
    return (FsContour){.throat = wheel->radius + height,
                       .flare = tan(wheel->helix_angle) * (1 + height / wheel->radius)};
}

static void begin_process(const FsHyperboloid *drive, FsMate member, FsProcess *process)
{
    const FsWheel *wheel = &drive->wheels[member];
    *process = (FsProcess){.teeth = wheel->teeth,
                           .name = wheel->name,
                           .side_names = {"left", "right"},
                           .sections = {wheel->name, wheel->name},
                           .blank = {.cone_cos = 1,
                                     .tip = contour_at(wheel, drive->throat.addendum),
                                     .pitch = contour_at(wheel, 0),
                                     .root = contour_at(wheel, -drive->throat.dedendum),
                                     .bore_radius = wheel->bore_radius}};
}

static void sweep_member(const FsHyperboloid *drive, FsMate member, FsProcess *process)
{
    begin_process(drive, member, process);
    process->blank.root_kind = FS_ROOT_FLOOR;
    for (int side = 0; side < FS_SIDES; side++) {
        FsCut *cut = &process->cuts[side];
        const FsEdgeSeat seat = edge_seat(drive, member, side);
        fs_throat_draw_space(&drive->throat, &seat, &cut->edge);
        cut->chain = fs_hyperboloid_chain(drive, member);
        fs_cut_prepare(cut);
    }
}

/* The sweep over which a side lies within the face. */
static FsRange sweep_range(const FsProcess *gear, int side)
{
    g_autoptr(FsTooth) tooth = fs_tooth_new(gear, (FsGridSize){3, 3}, NULL);
    return tooth ? tooth->flanks[side].sweep : (FsRange){0, 0};
}

/* The gear's flank, as far as its face goes, rolls with the pinion. The edge that swept it belongs
 * to the pinion and so always touches: the envelope branches there, and the flank's ends cut too.
 */
static void roll_pinion(const FsHyperboloid *drive, const FsProcess *gear, FsProcess *process)
{
    const double ratio = (double)gear->teeth / drive->wheels[FS_PINION].teeth;
    begin_process(drive, FS_PINION, process);
    process->blank.root_kind = FS_ROOT_BRIDGED;
    for (int side = 0; side < FS_SIDES; side++) {
        FsCut *cut = &process->cuts[side];
        const FsEdgeSeat seat = edge_seat(drive, FS_GEAR, side);
        fs_throat_draw_tooth(&drive->throat, &seat, &cut->edge);
        FsChain *chain = &cut->chain;
        *chain = gear->cuts[side].chain;
        FsLaw *turn = &chain->axes[chain->count - 1].law;
        turn->roll[0] = 1;
        /* Backlash by a turn of the flank keeps the two conjugate, as a shift of the edge would
         * not. */
        turn->offset =
            (side == 0 ? -2 : 2) * drive->throat.thinning / (drive->throat.module * gear->teeth);
        fs_chain_add_shift(chain, fs_vec3(-drive->center_distance, 0, 0));
        fs_chain_add_rotary(chain, FS_ORIGIN, FS_X_AXIS,
                            (FsLaw){.offset = drive->hand * drive->shaft_angle});
        fs_chain_add_rotary(chain, FS_ORIGIN, FS_Z_AXIS, (FsLaw){.offset = G_PI});
        fs_chain_add_level_work(chain, (FsLaw){.roll = {ratio}});
        cut->travel = (FsTravel){true, sweep_range(gear, side), {-HUGE_VAL, HUGE_VAL}};
        fs_cut_prepare(cut);
    }
}

/* Only a sound section moves the seed. */
static bool is_sound_at(double face, gpointer data)
{
    FsSpace *space = data;
    const FsSeed seed = space->seed;
    const bool sound = fs_space_cut(space, face) == FS_CUT_SOUND;
    if (!sound)
        space->seed = seed;
    return sound;
}

/* How far from the throat, toward `end`, the sections are sound; 0 if the throat's is not. */
static double sound_reach(const FsProcess *process, double end)
{
    g_autoptr(FsSpace) space = fs_space_new(process, &process->blank);
    const double step =
        copysign(fmin(fabs(end), process->blank.pitch.throat * 8) / FACE_PROBES, end);
    double reached = 0;
    for (bool sound = is_sound_at(0, space); sound && reached != end;) {
        const double face = fabs(reached + step) < fabs(end) ? reached + step : end;
        sound = is_sound_at(face, space);
        reached = sound ? face : fs_find_border(is_sound_at, space, reached, face, HALVINGS);
    }
    return fabs(reached);
}

/* The pinion's spaces lie a pitch apart until the kernel gathers them, so it is asked for a tooth.
 */
static double widest_face(FsProcess *process, double width)
{
    if (!process->cuts[0].rolls)
        return 2 * fmin(sound_reach(process, width / 2), sound_reach(process, -width / 2));
    process->blank.face = (FsRange){-FS_LEAST_DEPTH * width, FS_LEAST_DEPTH * width};
    g_autoptr(FsTooth) sliver = fs_tooth_new(process, (FsGridSize){2, 2}, NULL);
    return sliver ? 2 * fmin(sound_reach(&sliver->process, width / 2),
                             sound_reach(&sliver->process, -width / 2))
                  : 0;
}

/* A fault at the throat is left for the kernel to name. */
static gboolean fit_face(FsProcess *process, double wanted, double if_open, GError **error)
{
    double width = isnan(wanted) ? if_open : wanted;
    const double asked = isnan(wanted) ? width / OPEN_SHARE : width;
    const double widest = widest_face(process, asked);
    if (widest > 0 && widest < asked && !isnan(wanted)) {
        g_autofree char *setting = g_strconcat(process->name, ".face_width", NULL);
        return fs_fail(error, FS_ERROR_CUT, setting,
                       "The %s's face is too wide for the hyperboloid: its teeth run out beyond a "
                       "width of %.6g mm.",
                       process->name, floor(widest * 99.5) / 100);
    }
    if (widest > 0 && widest < asked)
        width = fs_round_figures(OPEN_SHARE * widest, 2);
    process->blank.face = (FsRange){-width / 2, width / 2};
    return TRUE;
}

static gboolean check_drive(const FsHyperboloid *drive, GError **error)
{
    for (FsMate member = FS_PINION; member <= FS_GEAR; member++) {
        const FsWheel *wheel = &drive->wheels[member];
        g_autofree char *teeth = g_strconcat(wheel->name, ".teeth", NULL);
        if (fabs(wheel->helix_angle) > STEEPEST)
            return fs_fail(error, FS_ERROR_CUT, "pair.shaft_angle",
                           "The shaft angle and the ratio leave the %s a helix angle of %.3g°, and "
                           "it may be at most 85°.",
                           wheel->name, fabs(fs_degrees(wheel->helix_angle)));
        if (wheel->radius < 1.2 * drive->throat.dedendum)
            return fs_fail(error, FS_ERROR_CUT, teeth,
                           "The %s's throat radius of %.4g mm leaves no body under its roots: it "
                           "must be at least %.4g mm.",
                           wheel->name, wheel->radius, 1.2 * drive->throat.dedendum);
    }
    const double sum = drive->wheels[FS_PINION].radius + drive->wheels[FS_GEAR].radius;
    const FsWheel *gear = &drive->wheels[FS_GEAR];
    const double lengthwise = (drive->center_distance - gear->radius) * sin(drive->shaft_angle) +
                              fs_hyperboloid_slide(drive, FS_GEAR) * cos(drive->shaft_angle);
    if (!(lengthwise > 0 && isfinite(lengthwise)) ||
        drive->center_distance - gear->radius < 1.2 * drive->throat.addendum)
        return fs_fail(error, FS_ERROR_CUT, "pair.center_distance",
                       "At this centre distance the edge cannot follow the helix: the throat radii "
                       "add up to %.6g mm.",
                       sum);
    return fs_throat_check(&drive->throat, error);
}

static FsAssembly assemble(const FsDesign *design, FsHyperboloid drive)
{
    drive.shaft_angle += fs_design_number(design, "pair", "shaft_angle_error");
    drive.center_distance += fs_design_number(design, "pair", "center_distance_error");
    return (FsAssembly){.seats = {fs_hyperboloid_seat(&drive), FS_IDENTITY},
                        .film = fs_design_number(design, "pair", "marking_film")};
}

gboolean fs_hyperboloid_plan(const FsDesign *design, FsPlan *plan, GError **error)
{
    const FsHyperboloid drive = fs_hyperboloid_of(design);
    const FsWheel *wheels = drive.wheels;
    if (!check_drive(&drive, error))
        return FALSE;
    plan->paired = drive.mate != FS_MATE_NONE;
    plan->count = plan->paired ? FS_PAIR : 1;
    FsProcess *gear = &plan->members[plan->count - 1];
    sweep_member(&drive, FS_GEAR, gear);
    if (!fit_face(gear, wheels[FS_GEAR].face_width, 12 * drive.throat.module, error))
        return FALSE;
    if (!plan->paired)
        return TRUE;

    if (drive.mate != FS_MATE_SWEPT && drive.center_distance < wheels[FS_PINION].radius)
        return fs_fail(error, FS_ERROR_CUT, "pair.center_distance",
                       "At this centre distance the gear's axis lies inside the pinion, whose "
                       "throat has a radius of %.4g mm.",
                       wheels[FS_PINION].radius);
    const double reach = wheels[FS_PINION].radius + wheels[FS_GEAR].radius + drive.throat.addendum +
                         fs_throat_cutting_addendum(&drive.throat);
    if (drive.mate != FS_MATE_SWEPT && drive.center_distance >= reach)
        return fs_fail(
            error, FS_ERROR_CUT, "pair.center_distance",
            "At this centre distance the gear does not reach the pinion: it must be less "
            "than %.4g mm.",
            reach);
    FsProcess *pinion = &plan->members[FS_PINION];
    if (drive.mate == FS_MATE_SWEPT)
        sweep_member(&drive, FS_PINION, pinion);
    else
        roll_pinion(&drive, gear, pinion);
    plan->assembly = assemble(design, drive);
    const double same_tooth_length = 2 * gear->blank.face.max * cos(wheels[FS_PINION].helix_angle) /
                                     cos(wheels[FS_GEAR].helix_angle);
    return fit_face(pinion, wheels[FS_PINION].face_width, same_tooth_length, error);
}
