/* Given the gear's pitch angle, two cones that touch at the mean point follow from geometry alone.
 * With an offset that angle is free, and the methods differ in the condition that fixes it.
 * δ is a pitch angle, β a spiral angle, R a mean cone distance, Σ the shaft angle and u the ratio.
 */
#include "model/error.h"
#include "model/families/bevel/new-pair/iso.h"
#include "model/geometry/root.h"

enum {
    TOUCH_STEPS = 40,
    SEARCH_STEPS = 60
};

#define SEARCH_STEP (G_PI / 360)
/* Method 2 takes its first trial if the condition holds this nearly. */
#define METHOD_2_TOLERANCE 0.01

static double ratio_of(const FsIsoLayout *layout)
{
    return (double)layout->teeth[FS_GEAR] / layout->teeth[FS_PINION];
}

/* Of the gear, for a ratio of the mean diameters and no offset. */
static double bevel_pitch_angle(const FsIsoLayout *layout, double ratio)
{
    return atan2(sin(layout->shaft_angle), 1 / ratio + cos(layout->shaft_angle));
}

static double mean_diameter(const FsIsoLayout *layout, double pitch_angle)
{
    const double beyond = layout->shaft_angle - G_PI_2;
    const double u = ratio_of(layout);
    if (layout->diameter_is_mean)
        return layout->diameter;
    if (layout->method == FS_ISO_METHOD_1)
        pitch_angle = atan2(u * cos(beyond), 1.2 * (1 - u * sin(beyond)));
    return layout->diameter - layout->face_width * sin(pitch_angle);
}

/* tan α = −tan δ₁·tan δ₂·(R₁·sin β₁ − R₂·sin β₂) / (cos ζmp·(R₁·tan δ₁ + R₂·tan δ₂)) */
static double limit_pressure_angle(const FsIsoCones *c)
{
    const double *r = c->cone_distances;
    const double lever = r[0] * sin(c->spiral_angles[0]) - r[1] * sin(c->spiral_angles[1]);
    return atan(-lever / (cos(c->pitch_offset_angle) *
                          (r[0] / tan(c->pitch_angles[1]) + r[1] / tan(c->pitch_angles[0]))));
}

typedef struct {
    const FsIsoLayout *layout;
    double gear_angle;
    FsIsoCones cones; /* for the last ζm that was tried */
} Touch;

/* Both normal modules are equal, and a = sin ζm·(r₂ + r₁·cos δ₂ / cos δ₁). */
static double offset_miss(double zeta, gpointer data)
{
    Touch *touch = data;
    const FsIsoLayout *layout = touch->layout;
    const double shaft = layout->shaft_angle;
    const double gear_angle = touch->gear_angle;
    const double radius = mean_diameter(layout, gear_angle) / 2;
    const double pinion_angle =
        asin(cos(zeta) * sin(shaft) * cos(gear_angle) - cos(shaft) * sin(gear_angle));
    const double in_plane = asin(sin(zeta) * sin(shaft) / cos(pinion_angle));
    const double spiral = layout->spiral_angle - layout->pinion_share * in_plane;
    const double pinion_radius = radius * cos(spiral) / (ratio_of(layout) * cos(spiral + in_plane));
    const double distance = radius / sin(gear_angle);
    const double heel = layout->diameter / (2 * sin(gear_angle));
    touch->cones = (FsIsoCones){
        .pitch_angles = {pinion_angle, gear_angle},
        .cone_distances = {pinion_radius / sin(pinion_angle), distance},
        .spiral_angles = {spiral + in_plane, spiral},
        .axial_offset_angle = zeta,
        .pitch_offset_angle = in_plane,
        .normal_module = 2 * radius * cos(spiral) / layout->teeth[FS_GEAR],
        .heel_share = layout->diameter_is_mean ? 0.5 : (heel - distance) / layout->face_width};
    return sin(zeta) * (radius + pinion_radius * cos(gear_angle) / cos(pinion_angle)) -
           layout->offset;
}

/* At the ζm nearest to 0. */
static bool touching_cones(const FsIsoLayout *layout, double gear_angle, FsIsoCones *cones)
{
    Touch touch = {.layout = layout, .gear_angle = gear_angle};
    const double step = copysign(G_PI_2 / TOUCH_STEPS, layout->offset);
    double zeta = 0;
    bool found = layout->offset == 0;
    for (int i = 0; i < TOUCH_STEPS && !found; i++)
        found = offset_miss((i + 1) * step, &touch) * step >= 0 &&
                fs_find_root((gsl_function){offset_miss, &touch},
                             (FsRange){i * step, (i + 1) * step}, 1e-15, &zeta);
    offset_miss(zeta, &touch);
    *cones = touch.cones;
    cones->limit_pressure_angle = layout->offset == 0 ? 0 : limit_pressure_angle(cones);
    return found && cones->pitch_angles[FS_PINION] > 0 && cones->cone_distances[FS_PINION] > 0;
}

double fs_iso_lead_angle(const FsIsoLayout *layout, const FsIsoCones *cones)
{
    return asin(layout->blade_groups * cones->normal_module / (2 * layout->cutter_radius));
}

/* The cutter's centre in the pitch plane: x along the gear's cone to the mean point, from its apex.
 */
static FsVec2 cutter_centre(const FsIsoLayout *layout, const FsIsoCones *cones)
{
    const double lean = cones->spiral_angles[FS_GEAR] - fs_iso_lead_angle(layout, cones);
    return (FsVec2){cones->cone_distances[FS_GEAR] - layout->cutter_radius * sin(lean),
                    layout->cutter_radius * cos(lean)};
}

/* The cutter rolls on a circle about the apex; this is that circle's radius over the centre's. */
static double base_share(const FsIsoLayout *layout, const FsIsoCones *cones)
{
    return 1 /
           (1 + layout->blade_groups * sin(cones->pitch_angles[FS_GEAR]) / layout->teeth[FS_GEAR]);
}

double fs_iso_outer_spiral_angle(const FsIsoLayout *layout, const FsIsoCones *cones)
{
    const FsVec2 centre = cutter_centre(layout, cones);
    const double s = hypot(centre.x, centre.y);
    const double heel = cones->cone_distances[FS_GEAR] + cones->heel_share * layout->face_width;
    const double opening = acos(
        (heel * heel + s * s - layout->cutter_radius * layout->cutter_radius) / (2 * heel * s));
    const double base = s * base_share(layout, cones);
    return atan2(heel - base * cos(opening), base * sin(opening));
}

/* The radius of curvature of the tooth line, an epicycloid, by the Euler–Savary equation. */
static double tooth_line_radius(const FsIsoLayout *layout, const FsIsoCones *cones)
{
    const FsVec2 centre = cutter_centre(layout, cones);
    const double base = base_share(layout, cones);
    const FsVec2 pole = {base * centre.x, base * centre.y};
    const FsVec2 ray = {cones->cone_distances[FS_GEAR] - pole.x, -pole.y};
    const double length = hypot(ray.x, ray.y);
    const double inflection = base * (1 - base) * (centre.x * ray.x + centre.y * ray.y) / length;
    return length * length / (length - inflection);
}

/* Method 1: the tooth line has the limit curvature of the pair. */
static double method_1_miss(const FsIsoLayout *layout, const FsIsoCones *c)
{
    const double *r = c->cone_distances;
    const double *beta = c->spiral_angles;
    const double alpha = c->limit_pressure_angle;
    const double limit = cos(alpha) * (1 / (r[0] * cos(beta[0])) - 1 / (r[1] * cos(beta[1]))) -
                         sin(alpha) * (tan(beta[0]) / (r[0] * tan(c->pitch_angles[0])) +
                                       tan(beta[1]) / (r[1] * tan(c->pitch_angles[1])));
    return limit * tooth_line_radius(layout, c) - (tan(beta[0]) - tan(beta[1]));
}

/* Method 2: the pinion's apex lies on the line from the gear's apex to the cutter's centre. */
static double method_2_miss(const FsIsoLayout *layout, const FsIsoCones *c)
{
    const FsVec2 centre = cutter_centre(layout, c);
    const double opening = atan2(centre.y, centre.x);
    return c->cone_distances[0] * sin(opening + c->pitch_offset_angle) /
               (c->cone_distances[1] * sin(opening)) -
           1;
}

/* Method 3, formulas 98 to 106. */
static double method_3_miss(const FsIsoLayout *layout, const FsIsoCones *c)
{
    const double r = c->cone_distances[FS_GEAR];
    const double beta = c->spiral_angles[FS_GEAR];
    const double lead = fs_iso_lead_angle(layout, c);
    const double theta = atan(sin(c->pitch_angles[FS_GEAR]) * tan(c->axial_offset_angle));
    const double sine = sin(c->pitch_offset_angle);
    const double a3 = layout->cutter_radius * pow(cos(beta - lead), 2);
    const double a4 = r * cos(beta + theta) * cos(beta);
    const double a5 = sine * cos(theta) * cos(lead);
    const double a6 = r * cos(beta) + layout->cutter_radius * sin(lead);
    const double a7 = cos(c->spiral_angles[FS_PINION]) * cos(beta + theta) -
                      sin(beta + theta - lead) * sine / cos(beta - lead);
    return c->cone_distances[FS_PINION] * (a5 * a6 + a3 * a7) / (a3 * a4) - 1;
}

/* Formulas 54 and 64: the gear's pitch angle, seen along the common perpendicular of the axes. */
static double projected_angle(const FsIsoLayout *layout, double diameter, double pinion_diameter,
                              FsVec2 turns, double slant)
{
    const double shaft = layout->shaft_angle;
    return shaft - atan(pinion_diameter * sin(shaft) /
                        (diameter * cos(turns.x) + pinion_diameter * cos(shaft) * cos(turns.y) -
                         2 * layout->offset / tan(slant + turns.x)));
}

/* The gear's pitch angle after the first trial of method 2, formulas 42 to 66. */
static double method_2_first_trial(const FsIsoLayout *layout)
{
    const double shaft = layout->shaft_angle;
    const double u = ratio_of(layout);
    const double a = layout->offset;
    const double r = layout->cutter_radius;
    const double rough = bevel_pitch_angle(layout, u);
    const double d = mean_diameter(layout, rough);
    const double zeta = asin(2 * a / (d * (1 + cos(rough) / (u * cos(shaft - rough)))));
    const double beta = layout->spiral_angle - layout->pinion_share * zeta;
    const double lead =
        asin(layout->blade_groups * d * cos(beta) / (2 * layout->teeth[FS_GEAR] * r));
    const double growth = cos(beta) / cos(beta + zeta);
    const double crown = atan(u * cos(zeta) / (u / tan(rough) + (growth - 1) * sin(shaft)));
    const double distance = d / (2 * sin(crown));
    const double sum = beta + atan((r * cos(lead) - distance * sin(beta)) /
                                   (r * sin(lead) + distance * cos(beta)));
    const double better =
        atan(cos(zeta) * tan(projected_angle(layout, d, growth * d / u, (FsVec2){zeta, 0},
                                             atan(tan(sum) / sin(crown)))));

    const double across = cos(shaft - better);
    const double eta_p = atan(sin(zeta) * cos(better) / across);
    const double eta =
        atan(2 * a / (d * tan(better) + growth * d / u * cos(eta_p) * sin(sum) / across));
    const double axial =
        asin(2 * a / d - growth * tan(eta) * sin(better) * cos(eta_p) / (u * across));
    const double in_plane = atan(tan(axial) * sin(shaft) / across);
    const double slant =
        atan(cos(beta - lead) * sin(shaft) / (d / (2 * r) - sin(beta - lead) * sin(better)));
    const double pinion = d / u * cos(beta) / cos(beta + in_plane);
    return atan(cos(in_plane) *
                tan(projected_angle(layout, d, pinion, (FsVec2){axial, eta_p}, slant)));
}

static double method_miss(double gear_angle, gpointer data)
{
    const FsIsoLayout *layout = data;
    FsIsoCones cones;
    if (!touching_cones(layout, gear_angle, &cones))
        return (double)NAN;
    if (layout->method == FS_ISO_METHOD_1)
        return method_1_miss(layout, &cones);
    return layout->method == FS_ISO_METHOD_2 ? method_2_miss(layout, &cones)
                                             : method_3_miss(layout, &cones);
}

/* The solution nearest to the pitch angle that the pair would have with no offset. */
static bool find_gear_angle(FsIsoLayout layout, double *angle)
{
    const double bevel = bevel_pitch_angle(&layout, ratio_of(&layout));
    *angle = bevel;
    if (layout.offset == 0)
        return true;
    if (layout.method == FS_ISO_METHOD_2)
        *angle = method_2_first_trial(&layout);
    if (layout.method == FS_ISO_METHOD_2 &&
        fabs(method_miss(*angle, &layout)) <= METHOD_2_TOLERANCE)
        return true;
    for (int i = 0; i < 2 * SEARCH_STEPS; i++) {
        const int steps = i % 2 ? i / 2 : -i / 2 - 1;
        const FsRange bracket = {bevel + steps * SEARCH_STEP, bevel + (steps + 1) * SEARCH_STEP};
        if (fs_find_root((gsl_function){method_miss, &layout}, bracket, 1e-13, angle) &&
            fabs(method_miss(*angle, &layout)) < 1e-8)
            return true;
    }
    return false;
}

gboolean fs_iso_cones(const FsIsoLayout *layout, FsIsoCones *cones, GError **error)
{
    double angle = 0;
    if (find_gear_angle(*layout, &angle) && touching_cones(layout, angle, cones))
        return TRUE;
    if (layout->offset == 0)
        return fs_fail(error, FS_ERROR_SETTING, "pair.face_width",
                       "The face is too wide for a gear of this diameter.");
    return fs_fail(error, FS_ERROR_SETTING, "pair.offset",
                   "Method %d of ISO 23509 finds no pitch cones for this offset, spiral angle and "
                   "cutter. Try a smaller offset or a larger cutter.",
                   (int)layout->method);
}
