/* Resampling of a trimmed profile to a fixed number of rows, one of them on the border. */
#include "model/envelope/profile.h"
#include "model/geometry/tolerance.h"

/* On the fillet a radian of turning normal counts as this many tooth depths of length. */
#define TURN_WEIGHT 0.15

typedef struct {
    FsRange places;
    double measure;
} Stretch;

typedef struct {
    Stretch stretches[FS_TRACE_MAX_NODES];
    int count;
    double total;
} Fillet;

int fs_profile_border_row(int rows)
{
    return rows < 3 ? 1 : MAX(1, (rows - 1) * 3 / 8);
}

static void measure_fillet(const FsProfile *profile, double end, Fillet *fillet)
{
    const FsTrace *trace = &profile->trace;
    fillet->count = 0;
    fillet->total = 0;
    for (int p = 0; p < profile->count; p++) {
        const FsRange places = {profile->pieces[p].places.min,
                                MIN(profile->pieces[p].places.max, end)};
        for (int i = (int)places.min; i < places.max && places.min < places.max; i++) {
            const FsNode *node = &trace->nodes[i];
            const FsRange part = {MAX(places.min, i), MIN(places.max, i + 1)};
            const double whole =
                fs_distance(node[0].position, node[1].position) +
                TURN_WEIGHT * trace->solver.size * fs_distance(node[0].normal, node[1].normal);
            const double measure = whole * (part.max - part.min);
            if (node->span == FS_SPAN_REAL && measure > 0) {
                fillet->stretches[fillet->count++] = (Stretch){part, measure};
                fillet->total += measure;
            }
        }
    }
}

static double fillet_place(const Fillet *fillet, double share)
{
    double left = share * fillet->total;
    int i = 0;
    while (i < fillet->count - 1 && left > fillet->stretches[i].measure)
        left -= fillet->stretches[i++].measure;
    return fs_range_at(fillet->stretches[i].places, MIN(1, left / fillet->stretches[i].measure));
}

/* Flank rows are even in height, but the nearest one moves onto each kink, as under a tip relief.
 */
static double row_height(const FsProfile *profile, FsRange heights, int step, int steps)
{
    const double even = fs_range_at(heights, (double)step / steps);
    const double half_row = (heights.max - heights.min) / (2 * steps);
    for (int p = 1; p < profile->count; p++) {
        if (fabs(profile->pieces[p].heights.min - even) < half_row)
            return profile->pieces[p].heights.min;
    }
    return even;
}

bool fs_profile_rows(const FsProfile *profile, int rows, int stride, FsPoint *points)
{
    const FsTrace *trace = &profile->trace;
    const FsBorder border = fs_profile_border(profile);
    const int border_row = fs_profile_border_row(rows);
    const FsPiece *top = &profile->pieces[profile->count - 1];
    Fillet fillet;
    measure_fillet(profile, border.fillet_end, &fillet);

    FsRange flank = {top->heights.max, top->heights.max};
    for (int row = 0; row < rows; row++) {
        FsSample sample;
        bool solved = false;
        if (row == rows - 1 || (row >= border_row && !border.has_flank)) {
            solved = fs_trace_sample(trace, top->places.max, &sample);
        } else if (row < border_row) {
            const double place = fillet.count > 0 ? fillet_place(&fillet, (double)row / border_row)
                                                  : border.fillet_end;
            solved = fs_trace_sample(trace, place, &sample);
        } else if (row == border_row) {
            solved = fs_trace_sample(trace, border.flank_start, &sample);
            flank.min = solved ? sample.height : 0;
        } else {
            const double height =
                row_height(profile, flank, row - border_row, rows - 1 - border_row);
            solved = fs_profile_sample_height(profile, height, &sample);
        }
        if (!solved)
            return false;
        FsPoint *point = &points[(ptrdiff_t)row * stride];
        *point = fs_jet_point(trace->solver.cut, &sample.jet);
        /* Rows on a sharp corner's own line are one point, to the last bit. */
        if (row > 0 && fs_distance(point->position, point[-stride].position) < FS_LENGTH_TOLERANCE)
            point->position = point[-stride].position;
    }
    return true;
}
