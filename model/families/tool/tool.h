/* kind = tool: the cutting tool that forms a given part, in three stages, and its proof. */
#pragma once

#include "model/envelope/solve.h"
#include "model/families/tool/setup.h"
#include "model/result.h"

extern const FsFamily fs_tool_family;

/* In the section square to the edge, against the work's velocity with its feed. */
typedef struct {
    double rake, clearance, inclination;
} FsCuttingAngles;

/* A point of the part's profile, followed through the stages. */
typedef struct {
    int piece;
    double u;
    double run;       /* along the part's profile */
    FsEdgePoint part; /* in the profile's plane */

    /* In the tool's frame: the tool surface in its section square to the cut, and the edge. */
    FsVec3 surface, edge;
    FsParams at_surface, at; /* where the part touches them */
    FsVec3 normal, tangent;  /* of the tool surface, out of the part, and of the edge */
    FsVec3 velocity;         /* of the work past the edge */

    FsVec2 relief; /* radius and axial place on the relief profile */
    FsCuttingAngles angles;
    bool real; /* the tool surface stays out of the part next to it */
    bool kept; /* it is on the finished tool */
} FsToolStation;

/* A vertex of the finished edge. */
typedef struct {
    FsVec3 position;
    int station;  /* that it is, or that it follows where a loop was cut off */
    double share; /* of the way to the next station */
} FsEdgeVertex;

/* What the finished tool leaves of the part, halfway between two stations. */
typedef struct {
    FsVec3 position, normal; /* in the profile's plane; out of the part */
    int station;             /* the first of the two */
    double run;
    double stock; /* along the normal; negative is a gouge */
    bool reached; /* the tool crosses the normal at all; if not, the stock is a lower bound */
} FsWitness;

typedef struct {
    FsFindings findings;
    FsToolSetup setup;
    GArray *stations;  /* FsToolStation, along the profile */
    GArray *edge;      /* FsEdgeVertex */
    GArray *witnesses; /* FsWitness */
    double pace;       /* millimetres that a unit of roll counts for */
    FsRange rolls;     /* in which the tool can touch the part */
    FsRange back;      /* the sweep of the relief that the tool's body has */
} FsTool;

static inline const FsTool *fs_tool_of(const FsResult *result)
{
    return (const FsTool *)result->findings;
}

static inline FsToolStation *fs_tool_station(const FsTool *tool, guint index)
{
    return &g_array_index(tool->stations, FsToolStation, index);
}

static inline const FsEdgeVertex *fs_tool_vertex(const FsTool *tool, guint index)
{
    return &g_array_index(tool->edge, FsEdgeVertex, index);
}

static inline const FsWitness *fs_tool_witness(const FsTool *tool, guint index)
{
    return &g_array_index(tool->witnesses, FsWitness, index);
}

static inline const FsPiece *fs_station_piece(const FsTool *tool, const FsToolStation *station)
{
    return fs_part_piece(&tool->setup.profile, (guint)station->piece);
}

/* The steps, in order. Stages one and two fill the stations, and the third their relief. */
gboolean fs_tool_find_edge(FsTool *tool, GError **error);
gboolean fs_tool_find_relief(FsTool *tool, GError **error);
void fs_tool_trim(FsTool *tool);
void fs_tool_prove(FsTool *tool);
void fs_tool_warn(GArray *warnings, const FsTool *tool);

/* False if the tool moves past the whole profile between two positions of the proof. */
bool fs_tool_is_proved(const FsTool *tool);

/* The part's surface carried into the tool's frame, for one piece of its profile at a time. */
typedef struct {
    const FsToolSetup *setup;
    FsCut cut;
    FsSolver solver;
} FsToolSolver;

FsToolSolver *fs_tool_solver_new(const FsToolSetup *setup);

/* The point of the tool surface that forms the piece at guess.u and meets the condition. */
bool fs_tool_solve(FsToolSolver *solver, int piece, FsCondition condition, FsParams guess,
                   FsJet *jet);

/* Whether the proof finds the part within the tolerance on both sides of a station. */
bool fs_tool_forms(const FsTool *tool, const FsToolStation *station);

/* The station of a given point. A corner has two: this is the one on the steeper side. */
const FsToolStation *fs_tool_station_of_point(const FsTool *tool, int point);

/* The index of the given point that is nearest along the profile. */
int fs_tool_point_near(const FsTool *tool, const FsToolStation *station);

/* A station in the plane of each stage: x points toward the part, and y along the profile. */
typedef FsVec2 (*FsToolChart)(const FsTool *tool, const FsToolStation *station);
FsVec2 fs_tool_chart_surface(const FsTool *tool, const FsToolStation *station);
FsVec2 fs_tool_chart_edge(const FsTool *tool, const FsToolStation *station);
FsVec2 fs_tool_chart_relief(const FsTool *tool, const FsToolStation *station);
FsVec2 fs_tool_chart_vertex(const FsTool *tool, FsToolChart chart, const FsEdgeVertex *vertex);

/* The profile that is ground: a disk's own, and any other tool's relief. */
static inline FsToolChart fs_tool_main_chart(const FsTool *tool)
{
    return fs_tool_is_disk(&tool->setup) ? fs_tool_chart_surface : fs_tool_chart_relief;
}

/* The finished edge as it passes through the profile's plane, at a share of its whole pass. `trace`
 * takes one point for each vertex. */
void fs_tool_trace(const FsTool *tool, double share, FsVec3 *trace);

/* +1 where stock is left, −1 for a gouge and 0 within the tolerance. */
static inline int fs_witness_verdict(const FsTool *tool, const FsWitness *witness)
{
    if (witness->stock < -tool->setup.tolerance)
        return -1;
    return witness->stock > tool->setup.tolerance || !witness->reached ? 1 : 0;
}

/* Radians. With less clearance the tool rubs. */
#define FS_LEAST_CLEARANCE (G_PI / 180)

/* Whether its angles are those of a stretch of the finished edge. */
static inline bool fs_station_cuts(const FsTool *tool, const FsToolStation *station)
{
    return station->kept && !fs_piece_is_corner(fs_station_piece(tool, station));
}

/* The parts of the family. */
extern const FsDisplay fs_tool_display;
extern const FsTableKind *const fs_tool_tables[];
extern const FsExportFormat *const fs_tool_formats[];
void fs_tool_furnish(const FsResult *result, const FsView *view, FsExhibit *exhibit);
void fs_tool_report(const FsResult *result, FsReport *report);
