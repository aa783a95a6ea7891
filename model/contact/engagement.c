#include "model/contact/engagement.h"

#include "model/error.h"
#include "model/geometry/root.h"

/* The pinion's pitch circle at the middle of its face. */
typedef struct {
    const FsEngagement *engagement;
    FsMeridian circle;
} Rim;

static const FsBlank *blank_of(const FsEngagement *engagement, FsMate member)
{
    return &engagement->charts[member].tooth->process.blank;
}

static FsVec3 rim_point(const Rim *rim, double bearing)
{
    const FsVec3 own = fs_blank_point(blank_of(rim->engagement, FS_PINION), rim->circle, bearing);
    return fs_pose_point(&rim->engagement->across[FS_PINION], own);
}

/* Above the gear's pitch surface, plus the distance beyond its face. */
static double rim_height(double bearing, gpointer data)
{
    const FsBlank *gear = blank_of(((const Rim *)data)->engagement, FS_GEAR);
    const FsMeridian place = fs_blank_meridian(gear, rim_point(data, bearing));
    const double face = CLAMP(place.face, gear->face.min, gear->face.max);
    return place.height - fs_contour_height(&gear->pitch, face) + fabs(place.face - face);
}

/* The place of mesh is where that circle dips deepest into the gear. */
static double find_bearing(Rim *rim)
{
    enum {
        STEPS = 24
    };
    const double step = 2 * G_PI / STEPS;
    double best = 0;
    for (int i = 1; i < STEPS; i++) {
        if (rim_height(i * step, rim) < rim_height(best, rim))
            best = i * step;
    }
    fs_find_minimum((gsl_function){rim_height, rim}, (FsRange){best - step, best + step}, 1e-5,
                    &best);
    return best;
}

/* About z, of the middle of the tooth space, half-way up the flanks. */
static double space_angle(const FsTooth *tooth, double face)
{
    const int col = fs_tooth_column_near(tooth, face);
    const int row = (tooth->flanks[0].border_row + tooth->size.rows) / 2;
    const FsVec3 sum = fs_add(fs_tooth_point(tooth, 0, row, col)->position,
                              fs_tooth_point(tooth, 1, row, col)->position);
    return fs_bearing(sum);
}

gboolean fs_engagement_init(FsEngagement *engagement, FsTooth *const teeth[FS_PAIR],
                            const FsAssembly *assembly, FsMeshSide side, GError **error)
{
    double turns[FS_PAIR];
    for (int member = 0; member < FS_PAIR; member++) {
        const int own =
            side == FS_DRIVE ? assembly->drive_sides[member] : 1 - assembly->drive_sides[member];
        fs_chart_init(&engagement->charts[member], teeth[member], own);
        engagement->seats[member] = assembly->seats[member];
        engagement->across[member] =
            fs_pose_compose(fs_pose_invert(assembly->seats[1 - member]), assembly->seats[member]);
        turns[member] = teeth[member]->flanks[own].turn;
    }
    engagement->ratio = (double)teeth[FS_PINION]->process.teeth / teeth[FS_GEAR]->process.teeth;
    engagement->momentary = assembly->momentary;
    engagement->pitch = 2 * G_PI / teeth[FS_PINION]->process.teeth;
    /* The pinion's flank moves along its normal, and the gear's against its own. */
    engagement->senses[FS_PINION] = -turns[FS_PINION];
    engagement->senses[FS_GEAR] = turns[FS_GEAR];

    const FsBlank *blank = blank_of(engagement, FS_PINION);
    const double face = fs_range_at(teeth[FS_PINION]->face, 0.5);
    Rim rim = {engagement, {face, fs_contour_height(&blank->pitch, face)}};
    const double bearing = find_bearing(&rim);
    const FsVec3 mesh = rim_point(&rim, bearing);
    engagement->bearings[FS_PINION] = bearing;
    engagement->bearings[FS_GEAR] = fs_bearing(mesh);

    /* On both sides alike, one tooth of the pinion stands in the middle of the gear's space. */
    engagement->phases[FS_PINION] =
        bearing - space_angle(teeth[FS_PINION], face) - turns[FS_PINION] * engagement->pitch / 2;
    engagement->phases[FS_GEAR] =
        engagement->bearings[FS_GEAR] -
        space_angle(teeth[FS_GEAR], fs_blank_meridian(blank_of(engagement, FS_GEAR), mesh).face);

    const FsVec3 heading =
        fs_pose_vector(&engagement->across[FS_PINION], (FsVec3){-sin(bearing), cos(bearing), 0});
    if (fs_cross(mesh, heading).z * engagement->senses[FS_PINION] * engagement->senses[FS_GEAR] > 0)
        return TRUE;
    return fs_fail(error, FS_ERROR_MESH, NULL,
                   "The pair cannot mesh: the pinion's %s flank does not face the gear's %s one. "
                   "Check the hands and the axes.",
                   teeth[FS_PINION]->process.side_names[engagement->charts[FS_PINION].side],
                   teeth[FS_GEAR]->process.side_names[engagement->charts[FS_GEAR].side]);
}

void fs_engagement_clear(FsEngagement *engagement)
{
    for (int member = 0; member < FS_PAIR; member++)
        fs_chart_clear(&engagement->charts[member]);
}

/* The member's rate of turn, counter-clockwise, for a unit rate of the angle. */
static double rate_of(const FsEngagement *engagement, FsMate member)
{
    return engagement->senses[member] * (member == FS_GEAR ? engagement->ratio : 1);
}

static double turn_of(const FsEngagement *engagement, FsMate member, FsTiming timing)
{
    const double lead = member == FS_GEAR ? engagement->senses[FS_GEAR] * timing.lead : 0;
    return engagement->phases[member] + rate_of(engagement, member) * timing.angle + lead;
}

FsPose fs_engagement_pose(const FsEngagement *engagement, FsMate member, FsTiming timing)
{
    return fs_pose_compose(engagement->seats[member],
                           fs_pose_turn_z(turn_of(engagement, member, timing)));
}

FsPose fs_engagement_carry(const FsEngagement *engagement, FsMate member, FsTiming timing)
{
    const FsPose seated = fs_pose_compose(engagement->across[member],
                                          fs_pose_turn_z(turn_of(engagement, member, timing)));
    return fs_pose_compose(fs_pose_turn_z(-turn_of(engagement, fs_mate(member), timing)), seated);
}

double fs_engagement_passing_angle(const FsEngagement *engagement, FsMate member, FsVec3 position)
{
    /* A tooth that winds far round its axis is in mesh for more than half a turn either way. */
    const FsTooth *tooth = engagement->charts[member].tooth;
    const int col =
        fs_tooth_column_near(tooth, fs_blank_meridian(&tooth->process.blank, position).face);
    const double turn =
        engagement->bearings[member] - fs_bearing(position) - engagement->phases[member];
    return fs_angle_near(turn, tooth->angle - tooth->stations[col].angle) /
           rate_of(engagement, member);
}

/* The relative velocity is ω × P + m, with ω and m fixed in the member's seat. So the meshing
 * condition ω·(P × n) + m·n = 0 reads A·cos a + B·sin a + C = 0 in the member's turn a. */
bool fs_engagement_conjugate_angle(const FsEngagement *engagement, FsMate member, FsVec3 position,
                                   FsVec3 normal, double *angle)
{
    const FsPose *mate = &engagement->across[fs_mate(member)];
    const FsVec3 mate_spin = fs_scale(mate->z, rate_of(engagement, fs_mate(member)));
    const FsVec3 spin = fs_sub((FsVec3){0, 0, rate_of(engagement, member)}, mate_spin);
    const FsVec3 drift = fs_cross(mate_spin, mate->origin);
    const FsVec3 moment = fs_cross(position, normal);
    const double a =
        spin.x * moment.x + spin.y * moment.y + drift.x * normal.x + drift.y * normal.y;
    const double b = fs_cross(moment, spin).z + fs_cross(normal, drift).z;
    const double c = spin.z * moment.z + drift.z * normal.z;
    const double amplitude = sqrt(a * a + b * b);
    if (!(fabs(c) < amplitude))
        return false;

    const double passing =
        turn_of(engagement, member,
                (FsTiming){fs_engagement_passing_angle(engagement, member, position), 0});
    const double centre = fs_angle_near(atan2(b, a), passing);
    const double turn = centre + copysign(acos(-c / amplitude), passing - centre);
    *angle = (turn - engagement->phases[member]) / rate_of(engagement, member);
    return true;
}

/* A driven flank is met at its tip first, and at the end of the face that lies ahead. */
double fs_engagement_bias_sense(const FsEngagement *engagement)
{
    const FsTooth *gear = engagement->charts[FS_GEAR].tooth;
    const double heel_ahead = gear->stations[gear->size.cols - 1].angle - gear->stations[0].angle;
    return heel_ahead * engagement->senses[FS_GEAR] > 0 ? 1 : -1;
}

bool fs_chart_face(const FsChart *chart, FsVec3 point, bool fillet, FsFacing *facing)
{
    facing->place = fs_blank_meridian(&chart->tooth->process.blank, point);
    return fs_chart_point(chart, fillet ? facing->place : fs_chart_clamp(chart, facing->place),
                          &facing->flank) &&
           fs_facing_turn_to(facing, chart, point);
}

bool fs_facing_turn_to(FsFacing *facing, const FsChart *chart, FsVec3 point)
{
    FsPoint *flank = &facing->flank;
    const FsVec3 from = flank->position;
    const double scale = 1 / (fs_radius(from) * fs_radius(point));
    const double cosine = (from.x * point.x + from.y * point.y) * scale;
    const double sine = (from.x * point.y - from.y * point.x) * scale;
    const FsPose turn = {{cosine, sine, 0}, {-sine, cosine, 0}, FS_Z_AXIS, FS_ORIGIN};
    flank->position = fs_pose_vector(&turn, from);
    flank->normal = fs_pose_vector(&turn, flank->normal);
    flank->direction = fs_pose_vector(&turn, flank->direction);
    facing->lever = fs_lever(flank->position, flank->normal);
    /* Beyond its edges the flank goes on as its tangent plane. */
    facing->turn = chart->tooth->flanks[chart->side].turn * atan2(sine, cosine) -
                   fs_dot(flank->normal, fs_sub(point, flank->position)) / facing->lever;
    return isfinite(facing->turn);
}
