/* Where the end mill stands at one sweep. A cone is the envelope of the spheres that fit it, so it
 * is clear of a flank if each of their centres is a radius away. */
#include "model/error.h"
#include "model/families/hyperboloid/milling.h"
#include "model/geometry/root.h"

enum {
    SPHERES = 11,
    CORRECTIONS = 2,
    RINGS = 3
};

/* Millimetres to which the tool's depth is found, and which it then keeps from root and neighbour.
 */
#define DEPTH_TOLERANCE 1e-4
/* The least band that sets the tool's axis, as a share of the depth of the teeth. */
#define LEAST_BAND 0.1

static const FsCut *cut_of(const FsFlankJob *job, int side)
{
    return &job->tooth->process.cuts[side];
}

/* The tool's line touches the flank at both ends of the band, as in the thesis. */
static FsToolPose touch_ends(const FsFlankJob *job, const FsJet *low, const FsJet *high)
{
    const FsEndMill *mill = job->mill;
    const double along = fs_distance(low->position, high->position) * cos(mill->taper);
    const FsVec3 from = fs_add_scaled(low->position, low->normal,
                                      mill->radius / cos(mill->taper) + mill->allowance);
    const FsVec3 to =
        fs_add_scaled(high->position, high->normal,
                      fs_end_mill_radius(mill, along) / cos(mill->taper) + mill->allowance);
    const FsVec3 axis = fs_unit(fs_sub(to, from));
    return (FsToolPose){fs_add_scaled(from, axis, -mill->radius * tan(mill->taper)), axis,
                        low->at.sweep};
}

/* The stock under evenly spaced spheres of the band, and then under as many up to the top. */
typedef struct {
    double along[2 * SPHERES], stock[2 * SPHERES];
    int count;
} Stocks;

/* The least shift off the flank that leaves no gouge once the tool has leant by `lean`. */
static double shift_for(const Stocks *stocks, double lean)
{
    double shift = -HUGE_VAL;
    for (int i = 0; i < stocks->count; i++)
        shift = MAX(shift, -stocks->stock[i] - lean * stocks->along[i]);
    return shift;
}

/* The greatest stock is least at the lean of some line through two of the spheres. With the
 * stock a parabola, as it nearly is, that is the band's chord; only the neck can ask for more. */
static double best_lean(const Stocks *stocks)
{
    const int last = SPHERES - 1;
    double lean =
        (stocks->stock[0] - stocks->stock[last]) / (stocks->along[last] - stocks->along[0]);
    for (int i = SPHERES; i < stocks->count; i++)
        lean = MAX(lean,
                   (stocks->stock[0] - stocks->stock[i]) / (stocks->along[i] - stocks->along[0]));
    return lean;
}

/* The most that the stock can dip between two spheres of the band. */
static double dip_between(const Stocks *stocks)
{
    double bend = 0;
    for (int i = 1; i < SPHERES - 1; i++)
        bend = MAX(bend, stocks->stock[i - 1] - 2 * stocks->stock[i] + stocks->stock[i + 1]);
    return bend / 8;
}

FsToolPose fs_job_place(const FsFlankJob *job, double sweep, FsRange band, double top)
{
    const FsEndMill *mill = job->mill;
    const FsCut *cut = cut_of(job, job->side);
    const FsJet low = fs_swept_jet(cut, band.min, sweep);
    const FsJet high = fs_swept_jet(cut, band.max, sweep);
    const double cosine = cos(mill->taper);
    const double slope = tan(mill->taper);
    const double length = fs_distance(low.position, high.position) * cosine;
    const double neck = (top - band.max) * cosine;
    FsToolPose pose = touch_ends(job, &low, &high);
    for (int round = 0; round < CORRECTIONS; round++) {
        Stocks stocks = {.count = neck > DEPTH_TOLERANCE ? 2 * SPHERES : SPHERES};
        FsJet near = low;
        for (int i = 0; i < stocks.count; i++) {
            const double along = i < SPHERES ? length * i / (SPHERES - 1)
                                             : length + neck * (i + 1 - SPHERES) / SPHERES;
            const double radius = mill->radius + along * slope;
            stocks.along[i] = along + radius * slope;
            stocks.stock[i] =
                fs_swept_distance(cut, fs_add_scaled(pose.tip, pose.axis, stocks.along[i]), &near) -
                radius / cosine - mill->allowance;
        }
        const FsVec3 normal = fs_add(low.normal, high.normal);
        const FsVec3 away = fs_unit(fs_add_scaled(normal, pose.axis, -fs_dot(normal, pose.axis)));
        const double lean = best_lean(&stocks);
        pose.tip = fs_add_scaled(pose.tip, away,
                                 (shift_for(&stocks, lean) + dip_between(&stocks)) / cosine);
        pose.axis = fs_unit(fs_add_scaled(pose.axis, away, lean / cosine));
    }
    return pose;
}

/* The point of a ring of the tool that lies farthest against a normal. */
static FsVec3 ring_point(const FsEndMill *mill, const FsToolPose *pose, double along, FsVec3 normal)
{
    const FsVec3 away = fs_unit(fs_add_scaled(normal, pose->axis, -fs_dot(normal, pose->axis)));
    return fs_add_scaled(fs_add_scaled(pose->tip, pose->axis, along), away,
                         -fs_end_mill_radius(mill, along));
}

static double neighbour_gap(const FsFlankJob *job, const FsToolPose *pose, FsRange band)
{
    const FsCut *cut = cut_of(job, 1 - job->side);
    FsJet near = fs_swept_jet(cut, band.min, pose->sweep);
    double least = HUGE_VAL;
    fs_swept_distance(cut, pose->tip, &near);
    for (int ring = 0; ring < RINGS; ring++) {
        const double along = (band.max - band.min) * ring / (RINGS - 1);
        for (int round = 0; round < CORRECTIONS; round++)
            least = fmin(least, fs_swept_distance(
                                    cut, ring_point(job->mill, pose, along, near.normal), &near));
    }
    return least - job->mill->allowance;
}

/* The root is convex, and so may touch the tool's end within its rim. */
static double root_gap(const FsFlankJob *job, const FsToolPose *pose)
{
    enum {
        POINTS = 6
    };
    const FsContour *root = &job->tooth->process.blank.root;
    FsVec3 rim = pose->tip;
    for (int round = 0; round <= CORRECTIONS; round++)
        rim = ring_point(job->mill, pose, 0,
                         fs_vec3(rim.x, rim.y, -fs_radius(rim) * fs_contour_slope(root, rim.z)));
    double least = HUGE_VAL;
    for (int i = 0; i <= POINTS; i++)
        least = fmin(least, fs_contour_distance(root, fs_lerp(pose->tip, rim, (double)i / POINTS)));
    return least - job->mill->allowance;
}

typedef struct {
    const FsFlankJob *job;
    double sweep, tip;
} Descent;

static FsRange band_from(const Descent *descent, double u)
{
    return (FsRange){u, fmax(descent->tip, u + LEAST_BAND * descent->job->tooth->depth)};
}

/* Of the lowest pass. */
static double room_at(double u, gpointer data)
{
    const Descent *descent = data;
    const FsFlankJob *job = descent->job;
    const FsRange whole = band_from(descent, u);
    const FsRange band = {u, fs_range_at(whole, 1.0 / job->mill->least_passes)};
    const FsToolPose pose = fs_job_place(job, descent->sweep, band, whole.max);
    return fmin(neighbour_gap(job, &pose, whole), root_gap(job, &pose)) - DEPTH_TOLERANCE;
}

bool fs_job_reach(const FsFlankJob *job, double sweep, FsRange *u)
{
    enum {
        RISES = 12
    };
    const FsCut *cut = cut_of(job, job->side);
    const FsBlank *blank = &job->tooth->process.blank;
    const FsRange drawn = fs_edge_range(&cut->edge);
    const double tip = fs_swept_crossing(cut, &blank->tip, sweep);
    Descent descent = {job, sweep, isnan(tip) ? drawn.max : tip};
    double low = fmax(fs_swept_crossing(cut, &blank->root, sweep),
                      cut->edge.segments[fs_edge_first_flank(&cut->edge)].u.min);
    const double step = job->tooth->depth / 4;
    for (int i = 0; i < RISES; i++) {
        const double high = low + (i > 0 ? step : 0);
        if (room_at(high, &descent) >= 0) {
            const bool found = i == 0 || fs_find_root((gsl_function){room_at, &descent},
                                                      (FsRange){low, high}, DEPTH_TOLERANCE, &low);
            *u = band_from(&descent, low);
            return found;
        }
        low = high;
    }
    return false;
}

typedef struct {
    FsFlankJob job;
    FsEndMill mill;
    double *size; /* the field of `mill` that is tried */
} Trial;

static double room_at_throat(double size, gpointer data)
{
    Trial *trial = data;
    *trial->size = size;
    const FsCut *cut = cut_of(&trial->job, trial->job.side);
    const FsBlank *blank = &trial->job.tooth->process.blank;
    const FsContour working = {
        .throat = fmax(2 * blank->pitch.throat - blank->tip.throat, blank->root.throat),
        .flare = blank->root.flare};
    const FsRange band = {fs_swept_crossing(cut, &working, 0),
                          fs_swept_crossing(cut, &blank->tip, 0)};
    const FsToolPose pose = fs_job_place(&trial->job, 0, band, band.max);
    return neighbour_gap(&trial->job, &pose, band);
}

/* The size at which the tool just fits; 0 if it fits at none, and HUGE_VAL if it fits as it is. */
static double limit_of(Trial *trial, double *size, double most)
{
    const double given = *size;
    double limit = HUGE_VAL;
    trial->size = size;
    if ((given > most || !(room_at_throat(given, trial) >= 0)) &&
        !fs_find_root((gsl_function){room_at_throat, trial}, (FsRange){0, fmin(given, most)},
                      DEPTH_TOLERANCE / 100, &limit))
        limit = 0;
    *size = given;
    return limit;
}

gboolean fs_job_check_size(const FsFlankJob *job, GError **error)
{
    const FsProcess *process = &job->tooth->process;
    Trial trial = {*job, *job->mill, NULL};
    trial.job.mill = &trial.mill;
    const double radius =
        limit_of(&trial, &trial.mill.radius, G_PI * process->blank.pitch.throat / process->teeth);
    if (radius == HUGE_VAL)
        return TRUE;
    if (radius > 0)
        return fs_fail(error, FS_ERROR_CUT, "tool.diameter",
                       "The end mill is too large for the %s's space, and hits the neighbouring "
                       "tooth at the throat: its diameter may be at most %.6g mm.",
                       process->name, floor(2000 * radius) / 1000);
    trial.mill.radius = 0;
    const double taper = limit_of(&trial, &trial.mill.taper, G_PI_2);
    if (taper > 0)
        return fs_fail(error, FS_ERROR_CUT, "tool.taper_angle",
                       "The end mill is too large for the %s's space at the throat: even a pointed "
                       "one may have a taper angle of at most %.3g°.",
                       process->name, fs_degrees(taper));
    return fs_fail(
        error, FS_ERROR_CUT, job->mill->allowance > 0 ? "tool.allowance" : "gear.pressure_angle",
        "No end mill fits: at the throat the %s's space closes above its working depth%s.",
        process->name, job->mill->allowance > 0 ? ", once the allowance is left" : "");
}
