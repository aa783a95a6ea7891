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

/* Millimetres by which `upper` reaches farther into the tooth than `lower`, at one height. */
static double lead_of(const FsTrace *trace, const FsSample *lower, const FsSample *upper)
{
    const FsVec3 from = lower->jet.position;
    return trace->turn * fs_radius(from) * fs_turn_between(from, upper->jet.position);
}

/* Where a later sheet takes over. */
typedef struct {
    double height;
    FsSample lower, upper;
} Takeover;

static bool sample_rivals(const Rivals *rivals, double height, Takeover *takeover)
{
    takeover->height = height;
    return fs_trace_sample_height(rivals->trace, rivals->lower, height, &takeover->lower) &&
           fs_trace_sample_height(rivals->trace, rivals->upper, height, &takeover->upper);
}

static double lead_at(double height, gpointer data)
{
    const Rivals *rivals = data;
    Takeover both;
    return sample_rivals(rivals, height, &both) ? lead_of(rivals->trace, &both.lower, &both.upper)
                                                : (double)NAN;
}

/* How a sample moves for a unit of height: in its parameters, and in millimetres into the tooth. */
static double rise_of(const FsTrace *trace, const FsJet *jet, FsParams *step)
{
    const FsParams tangent = fs_solver_tangent(&trace->solver, fs_at_face(trace->face), jet);
    const FsVec3 move = fs_partials_along(&jet->velocity, tangent);
    const double climb = fs_dot(move, fs_blank_upward(trace->solver.blank, jet->position));
    *step = fs_params_scale(tangent, 1 / climb);
    return trace->turn * fs_cross(jet->position, move).z / (fs_radius(jet->position) * climb);
}

/* Newton's method for the crossing, from where the sections before foretell it. */
static bool follow_takeover(const Rivals *rivals, Takeover *found)
{
    enum {
        MAX_STEPS = 4
    };
    const FsTrace *trace = rivals->trace;
    if (!fs_trail_foretells(&trace->trails.lower, trace->trails.section))
        return false;
    FsParams lower = fs_trail_forecast(&trace->trails.lower);
    FsParams upper = fs_trail_forecast(&trace->trails.upper);
    for (int i = 0; i < MAX_STEPS; i++) {
        if (!fs_trace_sample_near(trace, rivals->lower, fs_at_u(lower.u), lower, &found->lower) ||
            !fs_trace_sample_near(trace, rivals->upper, fs_at_height(found->lower.height), upper,
                                  &found->upper))
            return false;
        const double gain =
            rise_of(trace, &found->upper.jet, &upper) - rise_of(trace, &found->lower.jet, &lower);
        if (!(gain > 0))
            return false;
        const double rise = -lead_of(trace, &found->lower, &found->upper) / gain;
        const double reach =
            MAX(fs_solver_length(&trace->solver, lower), fs_solver_length(&trace->solver, upper));
        fs_jet_move(&found->lower.jet, fs_params_scale(lower, rise));
        fs_jet_move(&found->upper.jet, fs_params_scale(upper, rise));
        found->height = found->upper.height = found->lower.height += rise;
        if (fabs(rise) * reach < FS_NEWTON_STEP * trace->solver.size)
            return found->height < trace->tip;
        lower = found->lower.jet.at;
        upper = found->upper.jet.at;
    }
    return false;
}

/* Where `later` takes over from `current`, if it does below the tip. */
static bool find_takeover(const FsTrace *trace, const FsPiece *current, const FsPiece *later,
                          Takeover *found)
{
    const FsRange overlap = {MAX(current->heights.min, later->heights.min),
                             MIN(MIN(current->heights.max, later->heights.max), trace->tip)};
    if (overlap.min > overlap.max + FS_LENGTH_TOLERANCE)
        return false;
    Rivals rivals = {trace, current->places, later->places};
    if (follow_takeover(&rivals, found))
        return true;
    if (!sample_rivals(&rivals, overlap.max, found))
        return false;
    const double at_top = lead_of(trace, &found->lower, &found->upper);
    if (at_top <= 0)
        return at_top > -FS_LENGTH_TOLERANCE && later->heights.max > current->heights.max &&
               overlap.max < trace->tip;
    double height = 0;
    if (fs_find_root((gsl_function){lead_at, &rivals}, overlap,
                     FS_BRACKET_TOLERANCE * trace->solver.size, &height))
        return sample_rivals(&rivals, height, found);
    /* It leads all the way. That is a takeover only if the sheets touch where it begins. */
    return sample_rivals(&rivals, overlap.min, found) &&
           lead_of(trace, &found->lower, &found->upper) < FS_LENGTH_TOLERANCE;
}

/* Of all later sheets, the one that takes over lowest. */
static bool find_successor(const FsTrace *trace, const FsPiece *current, FsPiece *successor,
                           Takeover *lowest)
{
    lowest->height = HUGE_VAL;
    FsPiece later = *current;
    while (next_run(trace, (int)later.places.max, &later)) {
        Takeover found;
        if (find_takeover(trace, current, &later, &found) && found.height < lowest->height) {
            *lowest = found;
            *successor = later;
        }
    }
    return lowest->height < HUGE_VAL;
}

static bool sample_tip(FsTrace *trace, FsRange places, FsSample *tip)
{
    FsTrails *trails = &trace->trails;
    if (!(fs_trail_foretells(&trails->tip, trails->section) &&
          fs_trace_sample_near(trace, places, fs_at_height(trace->tip),
                               fs_trail_forecast(&trails->tip), tip)) &&
        !fs_trace_sample_height(trace, places, trace->tip, tip))
        return false;
    fs_trail_add(&trails->tip, trails->section, tip->jet.at);
    return true;
}

static void add_piece(FsProfile *profile, FsPiece piece, const FsSample *end, double height)
{
    piece.places.max = end->place;
    piece.heights.max = height;
    profile->pieces[profile->count++] = piece;
    fs_trace_keep(&profile->trace, end);
}

/* Where the section grazes the cutter's path, the flank's curve turns down below the tip, onto the
 * far side of the cutter. It then ends at the last node that is sure to lie before its summit. */
static void drop_far_side(FsTrace *trace)
{
    FsNode *nodes = trace->nodes;
    for (FsPiece run = {0}; next_run(trace, (int)run.places.max, &run);) {
        const int end = (int)run.places.max;
        int summit = end;
        for (int i = end - 1; i > run.places.min; i--) {
            if (nodes[i].height > nodes[summit].height + FS_LENGTH_TOLERANCE)
                summit = i;
        }
        if (summit == end || nodes[summit].height >= trace->tip ||
            !fs_blade_part_is_flank(fs_trace_part(trace, summit)))
            continue;
        for (int i = summit - 1; nodes[i].span != FS_SPAN_GAP; i++)
            nodes[i].span = FS_SPAN_GAP;
    }
}

FsCutStatus fs_profile_trim(FsProfile *profile)
{
    FsTrace *trace = &profile->trace;
    if (trace->nodes[0].height > trace->tip - FS_LEAST_DEPTH * trace->solver.size)
        return FS_CUT_SHALLOW;
    drop_far_side(trace);
    FsPiece current;
    if (!next_run(trace, 0, &current) || current.places.min > 0)
        return FS_CUT_INCOMPLETE;

    profile->count = 0;
    FsPiece successor = current;
    Takeover takeover = {0};
    while (find_successor(trace, &current, &successor, &takeover)) {
        if (profile->count == FS_PROFILE_MAX_PIECES - 1)
            return FS_CUT_INCOMPLETE;
        add_piece(profile, current, &takeover.lower, takeover.height);
        fs_trace_keep(trace, &takeover.upper);
        fs_trail_add(&trace->trails.lower, trace->trails.section, takeover.lower.jet.at);
        fs_trail_add(&trace->trails.upper, trace->trails.section, takeover.upper.jet.at);
        current = successor;
        current.places.min = takeover.upper.place;
        current.heights.min = takeover.height;
    }
    FsSample end;
    profile->is_short = current.heights.max < trace->tip - FS_LENGTH_TOLERANCE;
    if (profile->is_short ? current.heights.max <= current.heights.min ||
                                !fs_trace_sample(trace, current.places.max, &end)
                          : !sample_tip(trace, current.places, &end))
        return FS_CUT_INCOMPLETE;
    add_piece(profile, current, &end, profile->is_short ? current.heights.max : trace->tip);
    return FS_CUT_SOUND;
}
