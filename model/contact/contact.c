#include "model/contact/contact.h"

#include "model/contact/stages.h"
#include "model/error.h"
#include "model/parallel.h"

/* A transmission error above this share of the gear's pitch is some fifty times that of a usual
 * pair: the teeth are then of different pitch or pressure angle, and do not roll on each other. */
#define GROSS_ERROR 0.015
/* A tip this share of the depth below the mate's root: the pair cannot be put together. */
#define GROSS_COLLISION 0.05

const char *fs_mesh_side_name(FsMeshSide side)
{
    return side == FS_DRIVE ? "drive" : "coast";
}

static gboolean analyse(FsMeshing *meshing, FsMeshSide side, double film, GError **error)
{
    const char *name = fs_mesh_side_name(side);
    if (!fs_stage_map_gaps(meshing))
        return fs_fail(error, FS_ERROR_MESH, NULL,
                       "The pair cannot mesh: the %s flanks never meet. Check the axes and the "
                       "numbers of teeth against the two blanks.",
                       name);
    const bool followed = fs_stage_follow_path(meshing);
    if (!followed && meshing->contact_ratio >= 1)
        return fs_fail(error, FS_ERROR_MESH, NULL,
                       "The pair cannot mesh: on the %s side the teeth overlap, but their contact "
                       "breaks off within a pitch. The members differ in pressure angle or spiral "
                       "angle, or are far out of position.",
                       name);
    if (!followed)
        return fs_fail(
            error, FS_ERROR_MESH, NULL,
            "The pair cannot mesh: on the %s side each pair of teeth parts before the next one "
            "meets (contact ratio %.2f).",
            name, meshing->contact_ratio);
    const double share =
        meshing->transmission_error / (meshing->engagement.pitch * meshing->engagement.ratio);
    if (!(share < GROSS_ERROR))
        return fs_fail(
            error, FS_ERROR_MESH, NULL,
            "The pair cannot mesh: on the %s side the gear would jump by %.1f%% of a pitch at "
            "every tooth. The members differ in pitch, pressure angle or spiral angle, or are far "
            "out of position.",
            name, 100 * share);
    fs_stage_mark(meshing, film);
    return TRUE;
}

gboolean fs_meshing_init(FsMeshing *meshing, FsTooth *const teeth[FS_PAIR],
                         const FsAssembly *assembly, FsMeshSide side, GError **error)
{
    *meshing = (FsMeshing){0};
    return fs_engagement_init(&meshing->engagement, teeth, assembly, side, error) &&
           analyse(meshing, side, assembly->film, error);
}

void fs_meshing_clear(FsMeshing *meshing)
{
    fs_engagement_clear(&meshing->engagement);
    g_clear_pointer(&meshing->path, g_array_unref);
    for (int member = 0; member < FS_PAIR; member++) {
        g_clear_pointer(&meshing->maps[member].gaps, g_free);
        g_clear_pointer(&meshing->digs[member].places, fs_curves_unref);
    }
}

static gboolean check_roots(FsContact *contact, GError **error)
{
    const FsEngagement *engagement = &contact->sides[FS_DRIVE].engagement;
    for (FsMate member = FS_PINION; member <= FS_GEAR; member++) {
        const FsTooth *tooth = engagement->charts[member].tooth;
        const double clearance = fs_stage_root_clearance(engagement, member);
        contact->root_clearances[member] = clearance;
        if (clearance < -GROSS_COLLISION * tooth->depth)
            return fs_fail(
                error, FS_ERROR_MESH, NULL,
                "The pair cannot mesh: the %s's tips run %.3g mm into the %s's root. Check the "
                "axes against the two blanks.",
                engagement->charts[fs_mate(member)].tooth->process.name, -clearance,
                tooth->process.name);
    }
    return TRUE;
}

typedef struct {
    FsContact *contact;
    FsMeshSide side;
    GError *error;
} SideJob;

static void analyse_side(gpointer data, gpointer unused G_GNUC_UNUSED)
{
    SideJob *job = data;
    FsMeshing *meshing = &job->contact->sides[job->side];
    if (analyse(meshing, job->side, job->contact->assembly.film, &job->error))
        fs_stage_find_digs(meshing);
}

FsContact *fs_contact_new(FsTooth *const teeth[FS_PAIR], const FsAssembly *assembly, GError **error)
{
    g_autoptr(FsContact) contact = g_new0(FsContact, 1);
    contact->assembly = *assembly;
    for (FsMeshSide side = FS_DRIVE; side <= FS_COAST; side++) {
        if (!fs_engagement_init(&contact->sides[side].engagement, teeth, assembly, side, error))
            return NULL;
    }
    if (!check_roots(contact, error))
        return NULL;
    SideJob drive = {contact, FS_DRIVE, NULL};
    SideJob coast = {contact, FS_COAST, NULL};
    fs_run_both(analyse_side, &drive, &coast);
    if (drive.error || coast.error) {
        g_propagate_error(error, drive.error ? drive.error : g_steal_pointer(&coast.error));
        g_clear_error(&coast.error);
        return NULL;
    }
    contact->backlash = fs_stage_backlash(&contact->sides[FS_DRIVE], &contact->sides[FS_COAST]);
    return g_steal_pointer(&contact);
}

void fs_contact_free(FsContact *contact)
{
    fs_meshing_clear(&contact->sides[FS_DRIVE]);
    fs_meshing_clear(&contact->sides[FS_COAST]);
    g_free(contact);
}
