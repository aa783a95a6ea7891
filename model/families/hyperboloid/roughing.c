#include "model/families/hyperboloid/roughing.h"

#include "model/geometry/root.h"

/* MPa: 0.35·E of steel, from Hertz's formula for a line; and E. */
#define HERTZ_MODULUS 7e4
#define YOUNGS_MODULUS 2e5
/* Millimetres that the cutter starts before it touches. */
#define APPROACH 2.0
/* The share of the depth that is relieved. */
#define RELIEF_SHARE 0.2

static const struct {
    int below;
    const char *range;
} cutters[] = {{14, "12 to 13 teeth"},   {17, "14 to 16 teeth"},         {21, "17 to 20 teeth"},
               {26, "21 to 25 teeth"},   {35, "26 to 34 teeth"},         {55, "35 to 54 teeth"},
               {135, "55 to 134 teeth"}, {G_MAXINT, "135 teeth or more"}};

const char *fs_cutter_range(int cutter)
{
    return cutters[cutter - 1].range;
}

/* In N·mm. The setting is the gear's, in N·m. */
static double torque_on(const FsDesign *design, const FsHyperboloid *drive, FsMate member)
{
    return 1000 * fs_design_number(design, "load", "torque") * drive->wheels[member].teeth /
           drive->wheels[FS_GEAR].teeth;
}

/* Of the pitch point's path within the face. */
static double tooth_length(const FsHyperboloid *drive, const FsTooth *tooth, FsMate member)
{
    enum {
        CHORDS = 400
    };
    const FsChain chain = fs_hyperboloid_chain(drive, member);
    const FsVec3 start = {drive->wheels[member].radius, 0, 0};
    const double end = tooth->process.blank.face.max;
    FsVec3 from = start;
    double length = 0;
    for (int i = 1; i <= 2 * CHORDS && from.z < end; i++) {
        const FsPose pose = fs_chain_pose(&chain, 0, chain.count,
                                          (FsMotion){tooth->flanks[0].sweep.max * i / CHORDS, 0});
        const FsVec3 to = fs_pose_point(&pose, start);
        if (to.z <= from.z)
            break;
        length += fs_distance(from, to) * fmin((end - from.z) / (to.z - from.z), 1);
        from = to;
    }
    return 2 * length;
}

/* The load asks for the radius of curvature ρ at the tip. A spur gear of pitch radius r has it if
 * (r + h)² = ρ² + (r·cos α)², with the addendum h. */
static double equivalent_teeth(const FsDesign *design, const FsHyperboloid *drive,
                               const FsTooth *tooth, FsMate member)
{
    const FsBlank *blank = &tooth->process.blank;
    const double stress = fs_design_number(design, "load", "contact_stress");
    const double rho = torque_on(design, drive, member) * HERTZ_MODULUS /
                       (2 * blank->tip.throat * 2 * blank->face.max *
                        fs_design_integer(design, "load", "pairs_in_contact") * stress * stress);
    const double a = pow(sin(drive->throat.pressure_angle), 2);
    const double h = drive->throat.addendum;
    const double radius = (sqrt(h * h + a * (rho * rho - h * h)) - h) / a;
    return fmax(2 * radius / drive->throat.module, 0);
}

FsRoughing fs_roughing_of(const FsDesign *design, const FsTooth *tooth, FsMate member)
{
    const FsHyperboloid drive = fs_hyperboloid_of(design);
    const double diameter = fs_design_number(design, "roughing", "diameter");
    FsRoughing roughing = {
        .equivalent_teeth = equivalent_teeth(design, &drive, tooth, member),
        .virtual_teeth = tooth->process.teeth / pow(cos(drive.wheels[member].helix_angle), 3),
        .cutter = 1,
        .depth = drive.throat.addendum + drive.throat.dedendum,
        .cutting_length = fs_design_number_or(design, "roughing", "cutting_length",
                                              tooth_length(&drive, tooth, member)),
        .feed = fs_design_number(design, "roughing", "feed_per_tooth") *
                fs_design_integer(design, "roughing", "teeth") *
                fs_design_integer(design, "roughing", "spindle_speed")};
    while (roughing.cutter < (int)G_N_ELEMENTS(cutters) &&
           round(roughing.equivalent_teeth) >= cutters[roughing.cutter - 1].below)
        roughing.cutter++;
    const double sunk = fmin(roughing.depth, diameter / 2);
    roughing.run_in = sqrt(sunk * (diameter - sunk)) + APPROACH;
    roughing.minutes = (roughing.cutting_length + roughing.run_in +
                        fs_design_number(design, "roughing", "overrun")) *
                       tooth->process.teeth / roughing.feed;
    return roughing;
}

/* The tooth is a cantilever as thick as its root, with the whole load on its tip. An arc that
 * leaves the flank at a height h under the tip, and stands Δ off it there, has R = (h² + Δ²) / 2Δ.
 */
FsTipRelief fs_tip_relief_of(const FsDesign *design, const FsTooth *tooth, FsMate member)
{
    const FsHyperboloid drive = fs_hyperboloid_of(design);
    const FsBlank *blank = &tooth->process.blank;
    const double depth = drive.throat.addendum + drive.throat.dedendum;
    const double force = torque_on(design, &drive, member) / blank->pitch.throat;
    const double thickness =
        G_PI * drive.throat.module * blank->root.throat / blank->pitch.throat -
        2 * fmax(fs_throat_half_width(&drive.throat, -drive.throat.dedendum), 0);
    const double inertia = pow(thickness, 3) * 2 * blank->face.max / 12;
    FsTipRelief relief = {.height = RELIEF_SHARE * depth};
    relief.bending = fs_design_number(design, "load", "bending_factor") * force * pow(depth, 3) /
                     (3 * YOUNGS_MODULUS * inertia);
    relief.error = fs_design_number(design, "load", "roughness") +
                   fs_design_number(design, "load", "profile_error") +
                   sqrt(6) / 12 *
                       (fs_design_number(design, "load", "plane_error") +
                        fs_design_number(design, "load", "pitch_error")) +
                   relief.bending;
    relief.radius =
        (relief.height * relief.height + relief.error * relief.error) / (2 * relief.error);
    return relief;
}

typedef struct {
    const FsTooth *tooth;
    const FsDiskPath *path;
    FsPose frame; /* at the root: x along the space, y across it and z out of it */
} Plunge;

static double disk_gap(double lift, gpointer data)
{
    enum {
        ANGLES = 24,
        LEVELS = 5
    };
    const Plunge *plunge = data;
    const FsDiskPath *path = plunge->path;
    const double widest = 1.3 * acos(fmax(1 - path->height / path->radius, 0));
    double least = HUGE_VAL;
    for (int i = -ANGLES; i <= ANGLES; i++) {
        const FsVec2 ray = {sin(widest * i / ANGLES), cos(widest * i / ANGLES)};
        for (int k = 0; k < 2 * LEVELS; k++) {
            const double share = (double)(k % LEVELS) / (LEVELS - 1);
            const double radius = path->radius - share * path->height;
            const FsVec3 point = {radius * ray.x,
                                  (k < LEVELS ? 1 : -1) * fs_range_at(path->half_width, share),
                                  lift + path->radius - radius * ray.y};
            least = fmin(
                least, fs_swept_gear_distance(plunge->tooth, fs_pose_point(&plunge->frame, point)));
        }
    }
    return least;
}

/* Midway between the two edges, where they cross the root. */
static FsPose root_frame(const FsTooth *tooth, double sweep)
{
    FsJet jets[FS_SIDES];
    for (int side = 0; side < FS_SIDES; side++) {
        const FsCut *cut = &tooth->process.cuts[side];
        const double u = fmax(fs_swept_crossing(cut, &tooth->process.blank.root, sweep),
                              tooth->flanks[side].u.min);
        jets[side] = fs_swept_jet(cut, u, sweep);
    }
    const FsVec3 along = fs_unit(fs_add(jets[0].velocity.sweep, jets[1].velocity.sweep));
    const FsVec3 across = fs_unit(fs_cross(fs_add(jets[0].tangent, jets[1].tangent), along));
    return (FsPose){along, across, fs_cross(along, across),
                    fs_lerp(jets[0].position, jets[1].position, 0.5)};
}

FsDiskPath *fs_disk_path_new(const FsDesign *design, const FsTooth *tooth)
{
    const FsThroat throat = fs_hyperboloid_of(design).throat;
    const double stock =
        fs_design_number(design, "roughing", "allowance") / cos(throat.pressure_angle);
    FsDiskPath *path = g_new(FsDiskPath, 1);
    path->radius = fs_design_number(design, "roughing", "diameter") / 2;
    path->height = fmin(throat.addendum + throat.dedendum, path->radius);
    path->half_width.min = fmax(
        fs_throat_half_width(&throat, 0) - throat.dedendum * tan(throat.pressure_angle) - stock, 0);
    path->half_width.max = path->half_width.min + path->height * tan(throat.pressure_angle);
    for (int i = 0; i < FS_DISK_STATIONS; i++) {
        const double sweep = fs_range_at(fs_swept_sweeps(tooth), i / (FS_DISK_STATIONS - 1.0));
        Plunge plunge = {tooth, path, root_frame(tooth, sweep)};
        FsRange bracket = {0, 0};
        while (bracket.max < 2 * path->radius + tooth->depth && disk_gap(bracket.max, &plunge) < 0)
            bracket = (FsRange){bracket.max, bracket.max + tooth->depth / 2};
        if (bracket.max == 0 ||
            !fs_find_root((gsl_function){disk_gap, &plunge}, bracket, 1e-3, &path->lifts[i]))
            path->lifts[i] = bracket.max;
        path->poses[i] =
            (FsToolPose){fs_pose_point(&plunge.frame, fs_vec3(0, 0, path->lifts[i] + path->radius)),
                         plunge.frame.y, sweep};
    }
    return path;
}
