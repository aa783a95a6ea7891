/* The simulated cut of what is no tooth: an open sheet, a cutting tool and a disk. */
#include "model/families/custom/custom.h"
#include "model/families/disk/disk.h"
#include "model/families/tool/bodies.h"
#include "tests/support/disk-edge.h"
#include "tests/support/examples.h"
#include "tests/support/solid-checks.h"
#include "tests/sweep/clearance.h"
#include "tests/sweep/judge.h"

enum {
    POINTS = 6
};

/* Shares of the size. A sheet is trimmed facet by facet, and a disk is redrawn in arcs. */
#define TRIMMING_ERROR 5e-3
#define DISK_ERROR 2e-3

/* The sweep must take the point through the edge's plane for a clearance to be measured there. */
static bool is_swept_across(const Simulation *simulation, FsVec3 point, FsMotion at)
{
    const FsSegment *first = simulation->segments;
    const FsVec3 move =
        fs_sub(carrier_move(&simulation->back, point, (FsMotion){at.sweep + 1e-6, at.roll}),
               carrier_move(&simulation->back, point, at));
    return fabs(fs_dot(fs_unit(move), fs_cross(first->tangent, first->inward))) > 0.05;
}

static bool judge_node(const FsSheet *sheet, const Simulation *tool, const FsPoint *point,
                       FsSheetKind kind, Verdict *verdict)
{
    const FsMotion at = {point->at.sweep, point->at.roll};
    const FsVec3 local = carrier_move(&tool->back, point->position, at);
    const double off = fs_distance(local, fs_edge_point(&sheet->cut.edge, point->at.u).position);
    if (!(off <= allowed_miss(fmax(tool->size, fs_length(point->position) / 100))))
        return fault(verdict, "a point of a sheet is off the tool", "%.3g mm", off);
    if (kind != FS_SHEET_REAL || !sheet->cut.rolls || !is_swept_across(tool, point->position, at))
        return true;
    const Clearance miss = lesser(least_clearance(tool, point->position, point->at),
                                  deepest_crossing(tool, point->position));
    return miss.distance >= -TRIMMING_ERROR * tool->size ||
           fault(verdict, CUT_AWAY, "%s", account_of(miss, point->at).text);
}

static bool judge_nodes(const FsSheet *sheet, GRand *random, Verdict *verdict)
{
    g_autoptr(FsMesh) mesh = fs_sheet_mesh(sheet, FS_SHEET_WHOLE, HUGE_VAL);
    if (!is_finite_mesh(mesh))
        return fault(verdict, "a sheet is not finite", "its mesh");
    const FsCut *cut = &sheet->cut;
    const Simulation tool = simulate_surface(cut->edge.segments, cut->edge.count, &cut->chain,
                                             sheet->ranges[FS_PARAM_SWEEP],
                                             sheet->ranges[FS_PARAM_ROLL], sheet->solver.size);
    for (int i = 0; i < POINTS; i++) {
        const FsFacet *facet = fs_sheet_facet(sheet, pick(random, sheet->facets->len));
        const FsPoint *point = &fs_sheet_node(sheet, facet->corner[pick(random, 3)])->point;
        if (!judge_node(sheet, &tool, point, facet->kind, verdict))
            return false;
    }
    return true;
}

/* What is left of an overrun sheet when all is trimmed must be on the cut. */
static bool judge_trimmed(const FsSheet *sheet, GRand *random, Verdict *verdict)
{
    g_autoptr(FsSheet) trimmed =
        fs_sheet_new(&sheet->cut, sheet->ranges[FS_PARAM_SWEEP], sheet->ranges[FS_PARAM_ROLL],
                     FS_TRIM_ALL, "setup", NULL);
    if (!trimmed->trimmed || judge_nodes(trimmed, random, verdict))
        return true;
    g_strlcat(verdict->kind, ", with setup.trim=all", sizeof verdict->kind);
    return false;
}

bool judge_sheet(const FsResult *result, GRand *random, Verdict *verdict)
{
    const FsSheet *sheet = fs_custom_sheet(result);
    if (sheet && has_warning(result, "recut"))
        return judge_trimmed(sheet, random, verdict) && judge_nodes(sheet, random, verdict);
    return !sheet || judge_nodes(sheet, random, verdict);
}

/* The roles are swapped: the part's surface is carried past a point of the finished edge. */
static bool judge_vertex(const FsResult *result, const Simulation *part, const FsEdgeVertex *vertex,
                         Verdict *verdict)
{
    const FsTool *tool = fs_tool_of(result);
    const FsToolStation *station = fs_tool_station(tool, (guint)vertex->station);
    const FsMotion at = {station->at.sweep, station->at.roll};
    const double off =
        fs_distance(carrier_move(&part->back, station->edge, at), station->part.position);
    if (!(off <= allowed_miss(fmax(part->size, fs_length(station->edge) / 100))))
        return fault(verdict, "a point of a tool does not touch the part", "station %d: %.3g mm",
                     vertex->station, off);
    if (vertex->share > 0 || has_warning(result, "gouge"))
        return true;
    const Clearance miss = least_clearance(part, vertex->position, station->at);
    return miss.distance >= -2 * tool->setup.tolerance ||
           fault(verdict, CUT_AWAY, "station %d: %s", vertex->station,
                 account_of(miss, station->at).text);
}

static bool judge_tool_body(const FsTool *tool, Verdict *verdict)
{
    const FsShape body = fs_tool_body(tool);
    g_autoptr(FsMesh) mesh = body.mesh;
    fs_curves_unref(body.curves);
    return is_finite_mesh(mesh) || fault(verdict, "a tool is not finite", "its body");
}

bool judge_tool(const FsResult *result, GRand *random, Verdict *verdict)
{
    if (fs_design_get_family(result->design) != &fs_tool_family)
        return true;
    const FsTool *tool = fs_tool_of(result);
    const FsPartProfile *profile = &tool->setup.profile;
    g_autofree FsSegment *segments = g_new(FsSegment, profile->pieces->len);
    for (guint i = 0; i < profile->pieces->len; i++)
        segments[i] = fs_part_piece(profile, i)->segment;
    const Simulation part =
        simulate_surface(segments, (int)profile->pieces->len, &tool->setup.chain,
                         (FsRange){-HUGE_VAL, HUGE_VAL}, tool->rolls, profile->size);
    for (int i = 0; i < POINTS; i++) {
        if (!judge_vertex(result, &part, fs_tool_vertex(tool, pick(random, tool->edge->len)),
                          verdict))
            return false;
    }
    for (guint i = 0; i < tool->witnesses->len; i++) {
        const FsWitness *witness = fs_tool_witness(tool, i);
        const int found = fs_witness_verdict(tool, witness);
        if (!isfinite(witness->stock) ||
            (found != 0 && !has_warning(result, found < 0 ? "gouge" : "not_formed")))
            return fault(verdict, "a tool's proof is not reported", "%g mm", witness->stock);
    }
    return judge_tool_body(tool, verdict);
}

/* The exact disk, fed along the helix, must touch the flank that it is said to form. */
static bool judge_disk(const FsDiskTool *tool, GRand *random, Verdict *verdict)
{
    const FsDiskOutline *outline = &tool->outline;
    const FsBlank *blank = &tool->nominal.blank;
    const int count = tool->last - tool->first + 1;
    const double depth = blank->tip.base - blank->root.base;
    g_autofree FsCut *cut = g_new0(FsCut, 1);
    draw_disk_edge(&outline->points[tool->first], count, &cut->edge);
    fs_disk_mount(&tool->setting, &(FsDiskFeed){.stroke = 1}, cut);
    const FsPose pose = fs_pose_invert(fs_disk_pose(&tool->setting));
    const int index = tool->first + 1 + (int)pick(random, (guint)count - 2);
    const FsVec3 point = outline->surface[index].position;
    const FsVec3 contact = outline->points[index].contact;
    const FsVec3 local = fs_pose_point(&pose, contact);
    const FsParams near = {0, atan2(-local.y, -local.x), point.z - contact.z};
    const Simulation disk = simulate_surface(
        cut->edge.segments, cut->edge.count, &cut->chain, (FsRange){-HUGE_VAL, HUGE_VAL},
        (FsRange){near.roll - tool->radius, near.roll + tool->radius}, depth);
    const double miss = least_clearance(&disk, point, near).distance;
    return fabs(miss) <= DISK_ERROR * depth ||
           fault(verdict, "a disk does not form its flank", "%s, point %d: %.3g mm",
                 tool->nominal.name, index, miss);
}

bool judge_disks(const FsResult *result, GRand *random, Verdict *verdict)
{
    if (fs_design_get_family(result->design)->tables != fs_disk_tables)
        return true;
    const FsDiskTool *tool =
        fs_disk_tool_of(result, (int)pick(random, (guint)result->member_count));
    return !tool->has_arc || judge_disk(tool, random, verdict);
}
