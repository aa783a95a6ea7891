/* Resampling of a trimmed profile to a fixed number of rows, one of them on the border. */
#include "model/envelope/profile.h"
#include "model/geometry/tolerance.h"

/* On the fillet a radian of turning normal counts as this many tooth depths of length. */
#define TURN_WEIGHT 0.15

enum {
    BATCH = 24 /* rows that go to the solver in one call */
};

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

static FsPoint *row_point(const FsGridColumn *column, int row)
{
    return &column->points[(ptrdiff_t)row * column->stride];
}

/* The polynomial through this row of the last few columns, carried on by one, as a trail's is. */
static FsParams extrapolate(const FsGridColumn *column, int row)
{
    static const double weights[FS_TRAIL_LENGTH][FS_TRAIL_LENGTH] = {
        {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}, {5, -10, 10, -5, 1}};
    const FsPoint *point = row_point(column, row);
    const int order = MIN(column->count, FS_TRAIL_LENGTH);
    FsParams guess = {0, 0, 0};
    for (int k = 0; k < order; k++) {
        point -= column->step;
        guess = fs_params_step(guess, point->at, weights[order - 1][k]);
    }
    return guess;
}

static void put_row(const FsGridColumn *column, int row, const FsPoint *found)
{
    FsPoint *point = row_point(column, row);
    *point = *found;
    if (row == 0)
        return;
    /* Rows on a sharp corner's own line are one point, to the last bit. */
    const FsVec3 below = row_point(column, row - 1)->position;
    const FsVec3 apart = fs_sub(point->position, below);
    if (fs_dot(apart, apart) < FS_LENGTH_TOLERANCE * FS_LENGTH_TOLERANCE)
        point->position = below;
}

static bool put_place(const FsProfile *profile, const FsGridColumn *column, int row, double place)
{
    FsSample sample;
    if (!fs_trace_sample(&profile->trace, place, &sample))
        return false;
    const FsPoint point = fs_jet_point(profile->trace.solver.cut, &sample.jet);
    put_row(column, row, &point);
    return true;
}

/* A fillet of one piece takes its rows at the same shares of u as the column before, so that they
 * run smoothly along the face. */
static bool follow_fillet(const FsProfile *profile, const FsGridColumn *column, double end)
{
    const FsRange places = {profile->pieces[0].places.min, end};
    FsSample last;
    if (column->count == 0 || end > profile->pieces[0].places.max ||
        !(column->fillet.min < column->fillet.max) || !fs_trace_sample(&profile->trace, end, &last))
        return false;
    const FsRange u = {column->points[0].at.u, last.jet.at.u};
    const int border_row = fs_profile_border_row(column->rows);
    double below = 0;
    for (int first = 1; first < border_row; first += BATCH) {
        const int count = MIN(BATCH, border_row - first);
        FsQuery queries[BATCH];
        FsPoint points[BATCH];
        for (int i = 0; i < count; i++) {
            const double share =
                fs_range_share(column->fillet, (row_point(column, first + i) - column->step)->at.u);
            if (share <= below)
                return false;
            below = share;
            queries[i].guess = extrapolate(column, first + i);
            queries[i].guess.u = fs_range_at(u, share);
            queries[i].condition = fs_at_u(queries[i].guess.u);
        }
        fs_trace_points_near(&profile->trace, places, queries, count, points);
        for (int i = 0; i < count; i++) {
            if (!queries[i].solved)
                return false;
            put_row(column, first + i, &points[i]);
        }
    }
    return true;
}

static bool fill_fillet(const FsProfile *profile, const FsGridColumn *column, double end)
{
    const int border_row = fs_profile_border_row(column->rows);
    if (!put_place(profile, column, 0, profile->pieces[0].places.min))
        return false;
    if (follow_fillet(profile, column, end))
        return true;
    Fillet fillet;
    measure_fillet(profile, end, &fillet);
    for (int row = 1; row < border_row; row++) {
        if (!put_place(profile, column, row,
                       fillet.count > 0 ? fillet_place(&fillet, (double)row / border_row) : end))
            return false;
    }
    return true;
}

/* Fills flank rows from `row` on, as many as lie on one piece and fit in a batch. Returns how many,
 * or 0 if one cannot be solved. */
static int put_heights(const FsProfile *profile, const FsGridColumn *column, int row,
                       FsRange heights)
{
    const FsTrace *trace = &profile->trace;
    const int first = fs_profile_border_row(column->rows);
    const int last = column->rows - 1;
    FsQuery queries[BATCH];
    FsPoint points[BATCH];
    const FsPiece *piece = NULL;
    int count = 0;
    for (; count == 0 || count < MIN(BATCH, last - row); count++) {
        const double height = row_height(profile, heights, row + count - first, last - first);
        const FsPiece *own = fs_profile_piece(profile, height);
        if (piece && own != piece)
            break;
        piece = own;
        queries[count].condition = fs_at_height(height);
        queries[count].guess = column->count > 2
                                   ? extrapolate(column, row + count)
                                   : fs_trace_guess_height(trace, piece->places, height);
    }
    fs_trace_points_near(trace, piece->places, queries, count, points);
    for (int i = 0; i < count; i++) {
        if (!queries[i].solved) {
            FsSample sample;
            if (!fs_trace_sample_height(trace, piece->places, queries[i].condition.value, &sample))
                return 0;
            points[i] = fs_jet_point(trace->solver.cut, &sample.jet);
        }
        put_row(column, row + i, &points[i]);
    }
    return count;
}

bool fs_profile_rows(const FsProfile *profile, const FsGridColumn *column)
{
    const FsBorder border = fs_profile_border(profile);
    const int first = fs_profile_border_row(column->rows);
    const int last = column->rows - 1;
    const FsPiece *top = &profile->pieces[profile->count - 1];
    if (!fill_fillet(profile, column, border.fillet_end) ||
        !put_place(profile, column, first, border.flank_start))
        return false;
    const FsRange heights = {
        fs_blank_meridian(profile->trace.solver.blank, row_point(column, first)->position).height,
        top->heights.max};
    for (int row = first + 1, filled = 0; row < last; row += filled) {
        filled = border.has_flank ? put_heights(profile, column, row, heights)
                                  : put_place(profile, column, row, top->places.max);
        if (filled == 0)
            return false;
    }
    return put_place(profile, column, last, top->places.max);
}
