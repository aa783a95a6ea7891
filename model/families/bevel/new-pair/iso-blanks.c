/* From the pitch cones to the blanks: clause 7 of ISO 23509, and its annex C for the taper. */
#include "model/families/bevel/new-pair/iso.h"

typedef struct {
    const FsIsoLayout *layout;
    const FsIsoCones *cones;
    const FsIsoTooth *tooth;
    double working_depth, clearance;
} Data;

/* From the mean point to each end of the face. */
typedef struct {
    double toe, heel;
} Widths;

static Data gather(const FsIsoLayout *layout, const FsIsoCones *cones, const FsIsoTooth *tooth)
{
    const double depth = tooth->depth_factor * cones->normal_module;
    return (Data){layout, cones, tooth, depth, tooth->clearance_factor * depth};
}

static double mean_addendum(const Data *data, FsMate member)
{
    const double factor = data->tooth->addendum_factor;
    return data->working_depth * (member == FS_GEAR ? factor : 1 - factor);
}

static double mean_dedendum(const Data *data, FsMate member)
{
    return mean_addendum(data, fs_mate(member)) + data->clearance;
}

static double mean_pressure_angle(const FsIsoTooth *tooth)
{
    return (tooth->pressure_angles[FS_DRIVE] + tooth->pressure_angles[FS_COAST]) / 2;
}

static double outer_distance(const FsIsoLayout *layout, const FsIsoCones *cones)
{
    return cones->cone_distances[FS_GEAR] + cones->heel_share * layout->face_width;
}

void fs_iso_taper(const FsIsoLayout *layout, const FsIsoCones *cones, FsIsoDepth depth,
                  FsIsoTooth *tooth)
{
    const Data data = gather(layout, cones, tooth);
    const double distance = cones->cone_distances[FS_GEAR];
    const double spiral = cones->spiral_angles[FS_GEAR];
    tooth->addendum_angle = 0;
    tooth->dedendum_angle = 0;
    if (depth == FS_ISO_DEPTH_STANDARD) {
        tooth->addendum_angle = atan(mean_dedendum(&data, FS_PINION) / distance);
        tooth->dedendum_angle = atan(mean_dedendum(&data, FS_GEAR) / distance);
    } else if (depth == FS_ISO_DEPTH_DUPLEX) {
        const double crown_teeth = layout->teeth[FS_GEAR] / sin(cones->pitch_angles[FS_GEAR]);
        const double sum = G_PI * (1 - distance * sin(spiral) / layout->cutter_radius) /
                           (crown_teeth * tan(mean_pressure_angle(tooth)) * cos(spiral));
        tooth->addendum_angle = sum * tooth->addendum_factor;
        tooth->dedendum_angle = sum - tooth->addendum_angle;
    }
}

static double mean_radius(const FsIsoCones *cones, FsMate member)
{
    return cones->cone_distances[member] * sin(cones->pitch_angles[member]);
}

static double apex_beyond_crossing(const Data *data, FsMate member)
{
    const FsIsoCones *cones = data->cones;
    const double beyond = data->layout->shaft_angle - G_PI_2;
    const double back = mean_radius(cones, FS_PINION) / cos(cones->pitch_angles[FS_PINION]);
    const double across = cos(cones->axial_offset_angle);
    const double gear =
        back * sin(cones->pitch_angles[FS_GEAR]) -
        across * tan(beyond) *
            (mean_radius(cones, FS_GEAR) + back * cos(cones->pitch_angles[FS_GEAR]));
    const double to_mean =
        member == FS_GEAR ? gear
                          : mean_radius(cones, FS_GEAR) * across * cos(beyond) - gear * sin(beyond);
    return data->layout->offset == 0
               ? 0
               : cones->cone_distances[member] * cos(cones->pitch_angles[member]) - to_mean;
}

/* The pinion's offset angle in the plane that touches a cone of the gear, `tilt` off the pitch
 * cone. */
static double offset_angle(const Data *data, double tilt)
{
    const double a = data->layout->offset;
    const double cone = data->cones->pitch_angles[FS_GEAR] + tilt;
    const double reach = data->cones->cone_distances[FS_GEAR] * cos(tilt) -
                         apex_beyond_crossing(data, FS_GEAR) * cos(cone);
    const double swing = atan(a * tan(data->layout->shaft_angle - G_PI_2) * cos(cone) / reach);
    return asin(a * cos(swing) * sin(cone) / reach) - swing;
}

/* The pinion's cone that runs parallel to that one of the gear. */
static double facing_angle(const Data *data, double tilt)
{
    const double beyond = data->layout->shaft_angle - G_PI_2;
    const double cone = data->cones->pitch_angles[FS_GEAR] + tilt;
    return asin(sin(beyond) * sin(cone) + cos(beyond) * cos(cone) * cos(offset_angle(data, tilt)));
}

static Widths method_1_widths(const Data *data, double face_angle)
{
    const FsIsoCones *cones = data->cones;
    const double u = (double)data->layout->teeth[FS_GEAR] / data->layout->teeth[FS_PINION];
    const double zeta = cones->pitch_offset_angle;
    const double pitch = cones->pitch_angles[FS_PINION];
    const double across = cos(cones->pitch_angles[FS_GEAR]);
    const double lambda = atan(sin(zeta) * across / (u * cos(pitch) + across * cos(zeta)));
    const double spanned = data->layout->face_width * cos(lambda) / cos(zeta - lambda);
    const double extra = data->working_depth *
                         fabs(sin(offset_angle(data, -data->tooth->dedendum_angle))) * (1 - 1 / u) *
                         cos(face_angle - pitch) / cos(face_angle);
    return (Widths){(1 - cones->heel_share) * spanned + extra, cones->heel_share * spanned + extra};
}

static Widths method_3_widths(const Data *data, Widths gear)
{
    const FsIsoCones *cones = data->cones;
    const double mean = cones->cone_distances[FS_GEAR];
    const double squared = pow(mean * sin(cones->pitch_offset_angle), 2);
    const double toe = sqrt(pow(mean - gear.toe, 2) - squared);
    const double spanned = sqrt(pow(mean + gear.heel, 2) - squared) - toe;
    const double whole =
        floor(spanned + 3 * cones->normal_module * tan(fabs(cones->pitch_offset_angle)) + 1);
    const double inner = sqrt(mean * mean - squared) - toe + (whole - spanned) / 2;
    return (Widths){inner, whole - inner};
}

static Widths face_widths(const Data *data, FsMate member, double face_angle)
{
    const double share = data->cones->heel_share;
    const Widths gear = {(1 - share) * data->layout->face_width, share * data->layout->face_width};
    if (member == FS_GEAR || data->layout->offset == 0)
        return gear;
    if (data->layout->method == FS_ISO_METHOD_1)
        return method_1_widths(data, face_angle);
    if (data->layout->method == FS_ISO_METHOD_3)
        return method_3_widths(data, gear);
    const double growth = 1 + pow(tan(data->cones->pitch_offset_angle), 2);
    return (Widths){gear.toe * growth, gear.heel * growth};
}

static double mean_thickness(const Data *data, FsMate member)
{
    const FsIsoCones *cones = data->cones;
    const double backlash = data->tooth->backlash * cos(cones->spiral_angles[FS_GEAR]) *
                            cones->cone_distances[FS_GEAR] / outer_distance(data->layout, cones);
    const double shift = mean_addendum(data, FS_PINION) - data->working_depth / 2;
    const double gain = data->tooth->thickness_factor * cones->normal_module +
                        2 * shift * tan(mean_pressure_angle(data->tooth));
    return (G_PI * cones->normal_module - backlash) / 2 + (member == FS_PINION ? gain : -gain);
}

static FsIsoMember size_member(const Data *data, FsMate member)
{
    const FsIsoTooth *tooth = data->tooth;
    const double pitch = data->cones->pitch_angles[member];
    const double face = member == FS_GEAR ? pitch + tooth->addendum_angle
                                          : facing_angle(data, -tooth->dedendum_angle);
    const double root = member == FS_GEAR ? pitch - tooth->dedendum_angle
                                          : facing_angle(data, tooth->addendum_angle);
    const Widths widths = face_widths(data, member, face);
    const double addendum = mean_addendum(data, member);
    const double dedendum = mean_dedendum(data, member);
    return (FsIsoMember){
        .blank = {.teeth = data->layout->teeth[member],
                  .outer_cone_distance = data->cones->cone_distances[member] + widths.heel,
                  .face_width = widths.toe + widths.heel,
                  .pitch_angle = pitch,
                  .face_angle = face,
                  .root_angle = root,
                  .outer_addendum = addendum + widths.heel * tan(face - pitch),
                  .outer_dedendum = dedendum + widths.heel * tan(pitch - root),
                  .pitch_apex_beyond_crossing_point = apex_beyond_crossing(data, member)},
        .addendum = addendum,
        .dedendum = dedendum,
        .thickness = mean_thickness(data, member)};
}

FsIsoPair fs_iso_pair(const FsIsoLayout *layout, const FsIsoCones *cones, const FsIsoTooth *tooth)
{
    const Data data = gather(layout, cones, tooth);
    const double limit = tooth->limit_angle_factor * cones->limit_pressure_angle;
    return (FsIsoPair){
        {size_member(&data, FS_PINION), size_member(&data, FS_GEAR)},
        {tooth->pressure_angles[FS_DRIVE] + limit, tooth->pressure_angles[FS_COAST] - limit}};
}
