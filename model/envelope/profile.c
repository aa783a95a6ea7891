/* On a real sheet the height rises all along the trace, and the cut leaves, at each height, the
 * sheet that reaches farthest into the tooth. So the trace's crossings are the zeros of the angle
 * between two sheets at equal height. That angle has a known sign at both ends of their overlap,
 * which brackets even the vanishing loop of an undercut that has only just begun. */
#include "model/envelope/profile.h"

#include "model/geometry/root.h"
#include "model/geometry/tolerance.h"

/* The next stretch of real sheet that begins at or after node `from`. False if there is none. */
static bool next_run(const FsTrace *trace, int from, FsPiece *run)
{
    while (from < trace->count && trace->nodes[from].span != FS_SPAN_REAL)
        from++;
    if (from >= trace->count)
        return false;
    int end = from;
    for (int i = from;
         trace->nodes[i].span == FS_SPAN_REAL || trace->nodes[i].span == FS_SPAN_JOINT; i++) {
        if (trace->nodes[i].span == FS_SPAN_REAL)
            end = i + 1;
    }
    *run = (FsPiece){{from, end}, {trace->nodes[from].height, trace->nodes[end].height}, from};
    return true;
}

typedef struct {
    const FsTrace *trace;
    FsRange lower, upper; /* places */
} Rivals;

/* Millimetres by which the upper sheet reaches farther into the tooth than the lower. */
static double lead(double height, gpointer data)
{
    const Rivals *rivals = data;
    FsSample lower;
    FsSample upper;
    if (!fs_trace_sample_height(rivals->trace, rivals->lower, height, &lower) ||
        !fs_trace_sample_height(rivals->trace, rivals->upper, height, &upper))
        return (double)NAN;
    const FsVec3 a = lower.jet.position;
    const FsVec3 b = upper.jet.position;
    return rivals->trace->turn * fs_radius(a) * atan2(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y);
}

/* The height at which `later` takes over from `current`, if it does below the tip. */
static bool find_takeover(const FsTrace *trace, const FsPiece *current, const FsPiece *later,
                          double *height)
{
    const FsRange overlap = {MAX(current->heights.min, later->heights.min),
                             MIN(MIN(current->heights.max, later->heights.max), trace->tip)};
    if (overlap.min > overlap.max + FS_LENGTH_TOLERANCE)
        return false;
    Rivals rivals = {trace, current->places, later->places};
    const double at_top = lead(overlap.max, &rivals);
    *height = overlap.max;
    if (!(at_top > 0))
        return at_top > -FS_LENGTH_TOLERANCE && later->heights.max > current->heights.max &&
               overlap.max < trace->tip;
    if (fs_find_root((gsl_function){lead, &rivals}, overlap,
                     FS_BRACKET_TOLERANCE * trace->solver.size, height))
        return true;
    /* It leads all the way. That is a takeover only if the sheets touch where it begins. */
    *height = overlap.min;
    return lead(overlap.min, &rivals) < FS_LENGTH_TOLERANCE;
}

/* Of all later sheets, the one that takes over lowest. */
static bool find_successor(const FsTrace *trace, const FsPiece *current, FsPiece *successor,
                           double *lowest)
{
    *lowest = HUGE_VAL;
    FsPiece later = *current;
    while (next_run(trace, (int)later.places.max, &later)) {
        double height = 0;
        if (find_takeover(trace, current, &later, &height) && height < *lowest) {
            *lowest = height;
            *successor = later;
        }
    }
    return *lowest < HUGE_VAL;
}

FsCutStatus fs_profile_trim(FsProfile *profile)
{
    const FsTrace *trace = &profile->trace;
    if (trace->nodes[0].height > trace->tip - FS_LEAST_DEPTH * trace->solver.size)
        return FS_CUT_SHALLOW;
    FsPiece current;
    if (!next_run(trace, 0, &current) || current.places.min > 0)
        return FS_CUT_INCOMPLETE;

    for (profile->count = 0; profile->count < FS_PROFILE_MAX_PIECES;) {
        FsPiece successor = current;
        double height = 0;
        const bool last = !find_successor(trace, &current, &successor, &height);
        if (last)
            height = trace->tip;
        FsSample sample;
        if (current.heights.max < height - FS_LENGTH_TOLERANCE ||
            !fs_trace_sample_height(trace, current.places, height, &sample))
            return FS_CUT_INCOMPLETE;
        current.places.max = sample.place;
        current.heights.max = height;
        profile->pieces[profile->count++] = current;
        if (last)
            return FS_CUT_SOUND;
        if (!fs_trace_sample_height(trace, successor.places, height, &sample))
            return FS_CUT_INCOMPLETE;
        current = successor;
        current.places.min = sample.place;
        current.heights.min = height;
    }
    return FS_CUT_INCOMPLETE;
}

const FsPiece *fs_profile_piece(const FsProfile *profile, double height)
{
    int index = profile->count - 1;
    while (index > 0 && height < profile->pieces[index].heights.min)
        index--;
    return &profile->pieces[index];
}

bool fs_profile_sample_height(const FsProfile *profile, double height, FsSample *sample)
{
    return fs_trace_sample_height(&profile->trace, fs_profile_piece(profile, height)->places,
                                  height, sample);
}

double fs_profile_angle(const FsProfile *profile, double height)
{
    FsSample sample;
    return fs_profile_sample_height(profile, height, &sample)
               ? fs_trace_angle(&profile->trace, sample.jet.position)
               : (double)NAN;
}

double fs_profile_rough_angle(const FsProfile *profile, double height)
{
    const FsRange places = fs_profile_piece(profile, height)->places;
    const FsNode *to = &profile->trace.nodes[MAX((int)ceil(places.max), 1)];
    while (to - 1 > &profile->trace.nodes[(int)places.min] && to[-1].height > height)
        to--;
    const FsNode *from = to - 1;
    const double rise = to->height - from->height;
    const double share = rise > 0 ? CLAMP((height - from->height) / rise, 0, 1) : 1;
    return fs_trace_angle(&profile->trace, fs_lerp(from->position, to->position, share));
}

void fs_profile_start_at(FsProfile *profile, const FsSample *sample)
{
    int first = 0;
    while (first < profile->count - 1 && profile->pieces[first].places.max < sample->place)
        first++;
    profile->count -= first;
    for (int i = 0; i < profile->count; i++)
        profile->pieces[i] = profile->pieces[i + first];
    profile->pieces[0].places.min = sample->place;
    profile->pieces[0].heights.min = sample->height;
}

void fs_profile_end_at(FsProfile *profile, const FsSample *sample)
{
    while (profile->count > 1 && profile->pieces[profile->count - 1].places.min > sample->place)
        profile->count--;
    profile->pieces[profile->count - 1].places.max = sample->place;
    profile->pieces[profile->count - 1].heights.max = sample->height;
}

FsBorder fs_profile_border(const FsProfile *profile)
{
    const FsTrace *trace = &profile->trace;
    for (int i = 0; i < profile->count; i++) {
        const FsRange places = profile->pieces[i].places;
        if (fs_blade_part_is_flank(fs_trace_part(trace, places.min)))
            return (FsBorder){i > 0 ? profile->pieces[i - 1].places.max : places.min, places.min, i,
                              true};
        for (int node = (int)places.min + 1; node < places.max; node++) {
            if (fs_blade_part_is_flank(fs_trace_part(trace, node)))
                return (FsBorder){node - 1, node, i, true};
        }
    }
    const double tip = profile->pieces[profile->count - 1].places.max;
    return (FsBorder){tip, tip, profile->count - 1, false};
}
