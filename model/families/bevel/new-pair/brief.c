#include "model/families/bevel/new-pair/brief.h"

#include "model/error.h"

#define DEFAULT_MODULE 4.5
#define FORMATE_ABOVE (78 * G_PI / 180)
/* ISO 23509 holds a duplex taper to this many times the standard one. */
#define GREATEST_TAPER 1.3

static bool is_given(const FsDesign *form, const char *key)
{
    return fs_design_list(form, "pair", key).count > 0;
}

static double number(const FsDesign *form, const char *key)
{
    return fs_design_number(form, "pair", key);
}

static double number_or(const FsDesign *form, const char *key, double otherwise)
{
    return is_given(form, key) ? number(form, key) : otherwise;
}

static int choice(const FsDesign *form, const char *key)
{
    return fs_design_choice(form, "pair", key);
}

static gboolean check_one_of(const FsDesign *form, const char *first, const char *second,
                             GError **error)
{
    g_autofree char *setting = g_strconcat("pair.", second, NULL);
    return !is_given(form, first) || !is_given(form, second) ||
           fs_fail(error, FS_ERROR_SETTING, setting, "Give either %s or %s, and not both.", first,
                   second);
}

static gboolean check_form(const FsDesign *form, GError **error)
{
    const double groups = number(form, "blade_groups");
    if (number(form, "gear_teeth") < number(form, "pinion_teeth"))
        return fs_fail(error, FS_ERROR_SETTING, "pair.gear_teeth",
                       "The gear must have at least as many teeth as the pinion.");
    if (groups != round(groups) || (groups > 0 && choice(form, "process") == 0))
        return fs_fail(error, FS_ERROR_SETTING, "pair.blade_groups",
                       "Blade groups are a whole number, and only for the process hobbing.");
    return check_one_of(form, "module", "gear_diameter", error) &&
           check_one_of(form, "module", "gear_mean_diameter", error) &&
           check_one_of(form, "gear_diameter", "gear_mean_diameter", error) &&
           check_one_of(form, "spiral_angle", "pinion_spiral_angle", error) &&
           check_one_of(form, "backlash", "transverse_backlash", error);
}

static FsIsoMethod read_method(const FsDesign *form)
{
    if (number(form, "offset") == 0)
        return FS_ISO_METHOD_0;
    if (choice(form, "method") > 0)
        return (FsIsoMethod)choice(form, "method");
    return choice(form, "process") == 0 ? FS_ISO_METHOD_1 : FS_ISO_METHOD_3;
}

static FsIsoLayout read_layout(const FsDesign *form)
{
    FsIsoLayout layout = {
        .method = read_method(form),
        .teeth = {(int)number(form, "pinion_teeth"), (int)number(form, "gear_teeth")},
        .shaft_angle = number(form, "shaft_angle"),
        .offset = number(form, "offset"),
        .diameter_is_mean = is_given(form, "gear_mean_diameter"),
        .spiral_angle = number_or(form, "spiral_angle",
                                  number_or(form, "pinion_spiral_angle", fs_radians(35)))};
    if (!is_given(form, "spiral_angle"))
        layout.pinion_share = is_given(form, "pinion_spiral_angle") ? 1 : 0.5;
    const int teeth = layout.teeth[FS_GEAR];
    layout.diameter = number_or(
        form, "gear_mean_diameter",
        number_or(form, "gear_diameter", number_or(form, "module", DEFAULT_MODULE) * teeth));

    /* Near enough for choosing a face and a cutter. */
    const double outer = layout.diameter / (layout.diameter_is_mean ? 0.86 : 1);
    const double cone =
        outer / (2 * sin(atan2(sin(layout.shaft_angle),
                               (double)layout.teeth[FS_PINION] / teeth + cos(layout.shaft_angle))));
    layout.face_width =
        number_or(form, "face_width", fs_round_figures(MIN(0.3 * cone, 10 * outer / teeth), 3));
    layout.cutter_radius = number_or(form, "cutter_radius", fs_round_figures(0.9 * cone, 3));
    const double normal_module = 0.86 * outer / teeth * cos(layout.spiral_angle);
    if (choice(form, "process") == 1)
        layout.blade_groups = (int)number_or(
            form, "blade_groups", CLAMP(round(0.4 * layout.cutter_radius / normal_module), 1, 19));
    return layout;
}

static gboolean check_cutter(const FsBevelBrief *brief, GError **error)
{
    const FsIsoLayout *layout = &brief->layout;
    const FsIsoCones *cones = &brief->cones;
    const double heel = cones->cone_distances[FS_GEAR] + cones->heel_share * layout->face_width;
    if (layout->face_width >= heel)
        return fs_fail(error, FS_ERROR_SETTING, "pair.face_width",
                       "The face width must be less than the outer cone distance, %.6g mm.", heel);
    if (!(fs_iso_lead_angle(layout, cones) < G_PI_4))
        return fs_fail(error, FS_ERROR_SETTING, "pair.blade_groups",
                       "A cutter of this radius has no room for %d blade groups.",
                       layout->blade_groups);
    if (!isfinite(fs_iso_outer_spiral_angle(layout, cones)))
        return fs_fail(error, FS_ERROR_SETTING, "pair.cutter_radius",
                       "A cutter of this radius does not reach the heel at this spiral angle.");
    return TRUE;
}

/* The factors that annex C of ISO 23509 suggests, for pinions of 6 teeth and fewer to 12 and more.
 */
typedef struct {
    double depth, addendum, addendum_by_ratio;
} Proportions;

static const Proportions proportions[] = {
    {1.765, 0.100, 0.115}, {1.835, 0.110, 0.160}, {1.895, 0.130, 0.195}, {1.940, 0.145, 0.235},
    {1.975, 0.175, 0.260}, {1.995, 0.210, 0.280}, {2.000, 0.210, 0.290},
};

static void choose_taper(const FsDesign *form, FsBevelBrief *brief)
{
    FsIsoTooth *tooth = &brief->tooth;
    const int asked = choice(form, "depth");
    const FsIsoDepth usual =
        brief->layout.blade_groups > 0 ? FS_ISO_DEPTH_UNIFORM : FS_ISO_DEPTH_DUPLEX;
    fs_iso_taper(&brief->layout, &brief->cones, FS_ISO_DEPTH_STANDARD, tooth);
    const double greatest = GREATEST_TAPER * (tooth->addendum_angle + tooth->dedendum_angle);
    fs_iso_taper(&brief->layout, &brief->cones, asked > 0 ? (FsIsoDepth)(asked - 1) : usual, tooth);
    const double sum = tooth->addendum_angle + tooth->dedendum_angle;
    const double factor = asked == 0 && sum > greatest ? greatest / sum : 1;
    tooth->addendum_angle = number_or(form, "gear_addendum_angle", factor * tooth->addendum_angle);
    tooth->dedendum_angle = number_or(form, "gear_dedendum_angle", factor * tooth->dedendum_angle);
}

static FsIsoTooth read_tooth(const FsDesign *form, const FsIsoLayout *layout,
                             const FsIsoCones *cones)
{
    const Proportions *usual = &proportions[CLAMP(layout->teeth[FS_PINION], 6, 12) - 6];
    /* Pinion over gear, of the teeth that the two back cones would have; 0 for an internal gear. */
    const double inverse =
        MAX(0, layout->teeth[FS_PINION] * cos(cones->pitch_angles[FS_GEAR]) /
                   (layout->teeth[FS_GEAR] * cos(cones->pitch_angles[FS_PINION])));
    const double drive = number(form, "pressure_angle");
    const double coast = number_or(form, "coast_pressure_angle", drive);
    const double module =
        2 * sin(cones->pitch_angles[FS_GEAR]) *
        (cones->cone_distances[FS_GEAR] + cones->heel_share * layout->face_width) /
        layout->teeth[FS_GEAR];
    const double normal = number_or(form, "backlash", 0.025 * module + 0.02);
    /* With few teeth on both members, neither can give up addendum to the other. */
    const double addendum =
        fs_mix(usual->addendum + usual->addendum_by_ratio * inverse, 0.5, inverse * inverse);
    return (FsIsoTooth){
        .pressure_angles = {drive, coast},
        .limit_angle_factor = number(form, "limit_angle_factor"),
        .addendum_factor = number_or(form, "addendum_factor",
                                     layout->teeth[FS_PINION] < 12
                                         ? addendum
                                         : usual->addendum + usual->addendum_by_ratio * inverse),
        .depth_factor = number_or(form, "depth_factor", usual->depth),
        .clearance_factor = number(form, "clearance_factor"),
        .thickness_factor = number_or(form, "thickness_factor", 0.1 * (1 - inverse)),
        .backlash = number_or(
            form, "transverse_backlash",
            normal / (cos((drive + coast) / 2) * cos(fs_iso_outer_spiral_angle(layout, cones))))};
}

gboolean fs_bevel_brief_read(const FsDesign *form, FsBevelBrief *brief, GError **error)
{
    if (!check_form(form, error))
        return FALSE;
    brief->layout = read_layout(form);
    if (!fs_iso_cones(&brief->layout, &brief->cones, error) || !check_cutter(brief, error))
        return FALSE;
    brief->tooth = read_tooth(form, &brief->layout, &brief->cones);
    choose_taper(form, brief);
    brief->pair = fs_iso_pair(&brief->layout, &brief->cones, &brief->tooth);
    const FsBevelBlank *pinion = &brief->pair.members[FS_PINION].blank;
    if (!isfinite(pinion->outer_addendum + pinion->outer_dedendum + pinion->face_width))
        return fs_fail(error, FS_ERROR_SETTING, "pair.offset",
                       "The offset is too large: the pinion's axis passes outside the gear's toe.");

    const int cutting = choice(form, "gear_cutting");
    brief->formate =
        cutting == 0 ? brief->cones.pitch_angles[FS_GEAR] > FORMATE_ABOVE : cutting == 2;
    brief->pinion_hand = (FsHand)choice(form, "hand");
    brief->pattern_length = number(form, "pattern_length") / 100;
    brief->transmission_error =
        number_or(form, "transmission_error", 300 * 2 * G_PI / brief->layout.teeth[FS_GEAR]) / 1e6;
    return TRUE;
}
