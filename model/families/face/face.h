/* Face toothing with an involute tooth line, after Frąckowiak.
 *
 * The work's axis is z. The teeth stand on the plane z = depth and their tips lie in z = 0. The
 * cutter's axis is parallel to y, at x = `distance`. At the feed l it stands at y = −hand·l, and
 * the table has turned by l / base_radius. */
#pragma once

#include "model/geometry/blade.h"
#include "model/result.h"

extern const FsFamily fs_face_family;

typedef struct {
    int teeth;
    double hand; /* +1 is right: the tooth line runs counter-clockwise about z as it goes out */
    double base_radius;
    double distance; /* of the cutter's axis from the work's */
    FsRange ring;    /* radii */
    double depth, thickness;
    double cutter_radius, flank_angle, point_width, edge_radius, arbor_radius;
    int blades;
    double lead_in, run_out, step;
} FsFace;

/* With every open setting worked out. */
FsFace fs_face_of(const FsDesign *design);
double fs_face_automatic(const FsDesign *design, const char *section, const char *key);

/* In depths: the least thickness that the solid of a ring is given. */
#define FS_FACE_LEAST_BODY 2

/* The pitch along the unwinding line. */
static inline double fs_face_pitch(const FsFace *face)
{
    return 2 * G_PI * face->base_radius / face->teeth;
}

/* Half the chord that the cutter sinks into the ring. */
double fs_face_trace(const FsFace *face);

/* Half the cutter's width at a height above its tip. */
double fs_face_half_width(const FsFace *face, double height);

typedef struct {
    FsRange feed; /* from entry to exit */
    bool plunges; /* the cutter cannot come in from the bore, and sinks into the ring at l = 0 */
    bool cramped; /* the bore has no room for the whole lead-in */
    int steps;
} FsFaceStroke;

FsFaceStroke fs_face_stroke(const FsFace *face);

/* The feed after so many steps; the last step may be a short one. */
double fs_face_feed_at(const FsFace *face, const FsFaceStroke *stroke, int step);

/* From the cutter's frame, which has y for its axis and does not spin, to the work's. */
FsPose fs_face_cutter_pose(const FsFace *face, double feed);

/* The feeds at which the cutter's lowest point is on the ring. */
FsRange fs_face_line_feeds(const FsFace *face);

/* That point. */
FsVec3 fs_face_line_point(const FsFace *face, double feed);

/* The ideal flank is what the cutter's axial profile alone would leave. Its angle about z at a
 * radius of at least `distance` and a height above the root. */
double fs_face_ideal_angle(const FsFace *face, int side, double radius, double height);

/* A flank is exact, and a mate bears on it, within this many millimetres. */
#define FS_FACE_TOLERANCE 0.001

/* How the mirror image of the gear sits on it, on the same axis. */
typedef struct {
    double engagement; /* how far the tips overlap */
    double backlash;   /* along the unwinding line; 0 unless tips rest on roots */
    double bearing;    /* the share of the overlapping flanks that touch */
} FsFaceFit;

/* Maps are in millimetres on the tooth's grid, and NaN where they have no meaning. */
typedef struct {
    FsFindings base;
    FsFace face;
    double *deviations[FS_SIDES]; /* what the cutter takes beyond the ideal flank */
    double greatest[FS_SIDES];
    double exact_from[FS_SIDES]; /* the radius beyond which a flank is exact; NaN if none */
    FsFaceFit fit;
    double *gaps[FS_SIDES]; /* to the seated mate */
} FsFaceFindings;

gboolean fs_face_find(FsResult *result, const FsResult *previous, GError **error);

static inline const FsFaceFindings *fs_face_findings(const FsResult *result)
{
    return (const FsFaceFindings *)result->findings;
}

/* Fails, and names the place, if the arbor would run into the ring. */
gboolean fs_face_check_arbor(const FsFace *face, GError **error);

#define FS_FACE_SECTION_COUNT 3
extern const FsSettingSection fs_face_sections[FS_FACE_SECTION_COUNT];
extern const FsTableKind *const fs_face_tables[];
extern const FsExportFormat *const fs_face_formats[];
extern const FsDisplay fs_face_display;
void fs_face_report(const FsResult *result, FsReport *report);
void fs_face_furnish(const FsResult *result, const FsView *view, FsExhibit *exhibit);
