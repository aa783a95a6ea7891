/* The arcs of the two members, and the helicoids that they sweep. */
#include "model/error.h"
#include "model/families/novikov/novikov.h"
#include "model/translate.h"

#define STANDARD_OVERLAP 1.5
/* Of the pitch radius: half the flat that a fully rounded root keeps. */
#define LEAST_FLAT 1e-5
/* The cosine of 10°: the arc's highest and lowest points of use stay so far from running level. */
#define FLATTEST 0.985

/* Begins with the pitch point on the x axis. The normal at the contact, out of the material, points
 * to −y and outward; the pinion's contact lies ahead on it, and the gear's behind. */
FsNovikovMember fs_novikov_member(const FsDesign *design, FsMate member)
{
    const char *name = member == FS_PINION ? "pinion" : "gear";
    const double sign = member == FS_PINION ? 1 : -1;
    const double helix = -sign * fs_design_number(design, "pair", "helix_angle");
    const double module = fs_design_number(design, "pair", "normal_module") / cos(helix);
    const double angle = fs_design_number(design, "pair", "pressure_angle");
    const FsVec3 normal = {sin(angle), -cos(angle), 0};
    const double reach = module * (fs_design_number(design, "pinion", "radius_factor") -
                                   fs_design_number(design, "pair", "center_offset_factor"));

    /* Along the pitch circles, from the pitch point to the middle of the pinion's tooth. */
    const double pinion = module * fs_design_integer(design, "pinion", "teeth") / 2;
    const double to_tooth =
        pinion * fs_bearing(fs_add_scaled(fs_vec3(pinion, 0, 0), normal, reach)) +
        G_PI_2 * module * fs_design_number(design, "pair", "thickness_share");
    const double to_space = member == FS_PINION
                                ? to_tooth - G_PI_2 * module
                                : -to_tooth - fs_design_number(design, "pair", "backlash") / 2;

    const int teeth = fs_design_integer(design, name, "teeth");
    const double pitch = module * teeth / 2;
    const double radius = sign * module * fs_design_number(design, name, "radius_factor");
    const FsVec3 contact = fs_add_scaled(fs_vec3(pitch, 0, 0), normal, sign * reach);
    const double turn = -to_space / pitch;
    const FsVec3 centre = fs_turn_z(fs_add_scaled(contact, normal, -radius), turn);
    const double tip = pitch + module * fs_design_number(design, name, "addendum_factor");
    const double highest = member == FS_PINION ? fs_radius(centre) + FLATTEST * radius : tip;
    return (FsNovikovMember){
        .cylinder = {.name = name,
                     .teeth = teeth,
                     .root = pitch - module * fs_design_number(design, name, "dedendum_factor"),
                     .pitch = pitch,
                     .tip = fmin(tip, highest),
                     .face_width =
                         fs_design_number_or(design, "pair", "face_width",
                                             STANDARD_OVERLAP * G_PI * module /
                                                 tan(fmax(fabs(helix), FS_NOVIKOV_LEAST_HELIX))),
                     .bore_diameter = fs_design_number(design, name, "bore_diameter"),
                     .twist = tan(helix) / pitch},
        .radius = radius,
        .fillet_radius = module * fs_design_number(design, name, "fillet_factor"),
        .lowered = highest < tip,
        .centre = centre,
        .contact = fs_turn_z(contact, turn),
        .pitch_point = fs_turn_z(fs_vec3(pitch, 0, 0), turn)};
}

/* The point at this distance from the axis and that distance from the arc's centre, on the flank's
 * side of the centre. NaN if there is none. */
static FsVec3 meet(const FsNovikovMember *member, double from_axis, double from_centre)
{
    const double d = fs_radius(member->centre);
    const double opening =
        acos((from_axis * from_axis + d * d - from_centre * from_centre) / (2 * from_axis * d));
    return fs_turn_z(fs_vec3(from_axis, 0, 0),
                     fs_bearing(member->centre) - copysign(opening, member->radius));
}

/* The least distance from the axis at which a fillet's centre touches the arc. */
static double lowest_fillet(const FsNovikovMember *member)
{
    return fs_radius(member->centre) - FLATTEST * fabs(member->radius + member->fillet_radius);
}

/* The root rises if the arc ends above it, and where the space has no room for both fillets on it,
 * so that they become one. */
static FsVec3 fillet_centre(const FsNovikovMember *member)
{
    const double apart = member->radius + member->fillet_radius;
    const FsVec3 centre = meet(
        member, fmax(member->cylinder.root + member->fillet_radius, lowest_fillet(member)), apart);
    const double y = LEAST_FLAT * member->cylinder.pitch;
    const double across = member->centre.y - y;
    if (centre.y >= y || across * member->radius < 0)
        return centre;
    return fs_vec3(member->centre.x + copysign(sqrt(apart * apart - across * across), apart), y, 0);
}

/* Of the normal out of the material, from the x axis, at or beside a point of the arc. */
static double normal_angle(const FsNovikovMember *member, FsVec3 point)
{
    return fs_bearing(fs_scale(fs_sub(point, member->centre), member->radius));
}

static gboolean refuse(const FsNovikovMember *member, const char *key, const char *cause,
                       GError **error)
{
    g_autofree char *setting =
        strchr(key, '.') ? g_strdup(key) : g_strconcat(member->cylinder.name, ".", key, NULL);
    return fs_fail(error, FS_ERROR_CUT, setting, "The %s's %s.", member->cylinder.name, _(cause));
}

static gboolean draw(const FsNovikovMember *member, FsEdge *edge, GError **error)
{
    const FsCylinder *cylinder = &member->cylinder;
    const double fillet = member->fillet_radius;
    if (member->radius < 0 && fillet >= fmin(member->centre.y, 0) - member->radius)
        return refuse(member, "fillet_factor", "fillet is too large to fit within its arcs", error);
    const FsVec3 centre = fillet_centre(member);
    const double root = fs_radius(centre) - fillet;
    if (isnan(root))
        return refuse(member, "dedendum_factor", "arc has no place for a fillet on its root",
                      error);
    const double foot = fs_bearing(centre);
    const double low = normal_angle(member, centre);
    const double high = normal_angle(member, meet(member, cylinder->tip, member->radius));
    if (isnan(high))
        return refuse(member, "addendum_factor", "arc does not reach up to its tips", error);
    if ((high - low) * member->radius <= 0)
        return refuse(member, "fillet_factor", "fillet reaches its tips, and leaves no arc", error);

    /* The edge is the outline of the space: what turns into it is hollow on the tooth. */
    const double span = G_PI / cylinder->teeth;
    const FsPose start = fs_pose_turn_z(foot - span);
    const double depth = cylinder->tip - cylinder->root;
    FsPen pen = {edge, {fs_scale(start.x, root), start.y, start.x}, -span * root, depth};
    fs_pen_arc(&pen, root, -span, FS_PART_TIP);
    fs_pen_arc(&pen, fillet, foot - low, FS_PART_ROUNDING);
    fs_pen_arc(&pen, fabs(member->radius), low - high, FS_PART_EDGE);
    return TRUE;
}

gboolean fs_novikov_process(const FsNovikovMember *member, FsProcess *process, GError **error)
{
    const FsCylinder *cylinder = &member->cylinder;
    if (cylinder->root < 0.1 * cylinder->pitch)
        return refuse(member, "teeth", "roots would reach its axis", error);
    if (fs_bearing(member->contact) <= 0)
        return refuse(member, "pair.thickness_share", "tooth spaces close above the contact point",
                      error);
    FsCut *cut = &process->cuts[0];
    if (!draw(member, &cut->edge, error))
        return FALSE;
    fs_cylinder_process(cylinder, cylinder->name, process);
    fs_chain_add_linear(&cut->chain, FS_Z_AXIS, (FsLaw){.sweep = 1});
    fs_chain_add_level_work(&cut->chain, (FsLaw){.sweep = cylinder->twist});
    fs_cylinder_mirror_cut(process);
    return TRUE;
}

void fs_novikov_warn(GArray *warnings, const FsNovikovMember *member)
{
    const char *name = member->cylinder.name;
    const double contact = normal_angle(member, member->contact);
    const FsVec3 fillet = fillet_centre(member);
    if (member->lowered)
        fs_warn(warnings, "short_arc", name,
                "The %s's arc does not reach up to its tips, which are turned down to a diameter "
                "of %.6g mm.",
                name, 2 * member->cylinder.tip);
    if (lowest_fillet(member) > member->cylinder.root + member->fillet_radius &&
        member->centre.y > 0)
        fs_warn(warnings, "short_arc", name,
                "The %s's arc does not reach down to its root, which rises to a diameter of "
                "%.6g mm.",
                name, 2 * (fs_radius(fillet) - member->fillet_radius));
    if ((contact - normal_angle(member, fillet)) * member->radius <= 0)
        fs_warn(warnings, "contact_point", name,
                "The %s's contact point falls below its arc, into the fillet or the root.", name);
    else if (fs_radius(member->contact) >= member->cylinder.tip)
        fs_warn(warnings, "contact_point", name, "The %s's contact point falls above its tips.",
                name);
}
