#include "model/contact/chart.h"

#include "model/envelope/reach.h"
#include "model/geometry/tolerance.h"

/* A guess from the grid that is off by more than this share of the depth lay across a crease. */
#define REACH_ROOM 0.01

void fs_chart_init(FsChart *chart, FsTooth *tooth, int side)
{
    const FsGridSize size = tooth->size;
    *chart = (FsChart){fs_tooth_ref(tooth), side, fs_tooth_solver(tooth, side),
                       g_new(double, (gsize)size.rows *(gsize)size.cols)};
    for (int col = 0; col < size.cols; col++) {
        for (int row = 0; row < size.rows; row++) {
            const FsVec3 position = fs_tooth_point(tooth, side, row, col)->position;
            chart->heights[col * size.rows + row] =
                fs_blank_meridian(&tooth->process.blank, position).height;
        }
    }
}

void fs_chart_clear(FsChart *chart)
{
    g_clear_pointer(&chart->tooth, fs_tooth_unref);
    g_clear_pointer(&chart->heights, g_free);
}

/* A face position: this share of the way from one column to the next. */
typedef struct {
    int col;
    double share;
    double width; /* from column to column */
} Between;

static Between between_columns(const FsChart *chart, double face)
{
    const FsTooth *tooth = chart->tooth;
    const double width = (tooth->face.max - tooth->face.min) / (tooth->size.cols - 1);
    const double place = (face - tooth->face.min) / width;
    const int col = (int)CLAMP(place, 0, tooth->size.cols - 2);
    return (Between){col, place - col, width};
}

static const double *column_heights(const FsChart *chart, int col)
{
    return &chart->heights[(ptrdiff_t)col * chart->tooth->size.rows];
}

static FsLevel row_level(const FsChart *chart, int row, double face)
{
    const Between at = between_columns(chart, face);
    const double from = column_heights(chart, at.col)[row];
    const double to = column_heights(chart, at.col + 1)[row];
    return (FsLevel){fs_mix(from, to, at.share), (to - from) / at.width};
}

FsLevel fs_chart_border(const FsChart *chart, double face)
{
    return row_level(chart, chart->tooth->flanks[chart->side].border_row, face);
}

FsLevel fs_chart_top(const FsChart *chart, double face)
{
    return row_level(chart, chart->tooth->size.rows - 1, face);
}

FsLevel fs_chart_foot(const FsChart *chart, double face)
{
    return row_level(chart, 0, face);
}

static FsRange flank_heights(const FsChart *chart, double face)
{
    return (FsRange){fs_chart_border(chart, face).height, fs_chart_top(chart, face).height};
}

FsMeridian fs_chart_clamp(const FsChart *chart, FsMeridian place)
{
    const double face = CLAMP(place.face, chart->tooth->face.min, chart->tooth->face.max);
    const FsRange heights = flank_heights(chart, face);
    return (FsMeridian){face, CLAMP(place.height, heights.min, heights.max)};
}

double fs_chart_outside(const FsChart *chart, FsMeridian place)
{
    const FsRange faces = chart->tooth->face;
    const FsRange heights = flank_heights(chart, CLAMP(place.face, faces.min, faces.max));
    return MAX(fs_beyond(faces, place.face), fs_beyond(heights, place.height));
}

FsMeridian fs_chart_place(const FsChart *chart, FsVec2 shares)
{
    const double face = fs_range_at(chart->tooth->face, shares.x);
    return (FsMeridian){face, fs_range_at(flank_heights(chart, face), shares.y)};
}

FsVec2 fs_chart_shares(const FsChart *chart, FsMeridian place)
{
    return (FsVec2){fs_range_share(chart->tooth->face, place.face),
                    fs_range_share(flank_heights(chart, place.face), place.height)};
}

/* The parameters at this share of the way up the flank, or the fillet, of one column. */
static FsParams column_guess(const FsChart *chart, int col, bool fillet, double share)
{
    const FsTooth *tooth = chart->tooth;
    const FsFlank *flank = &tooth->flanks[chart->side];
    const double *heights = column_heights(chart, col);
    int low = fillet ? 0 : flank->border_row;
    int high = fillet ? flank->border_row : tooth->size.rows - 1;
    const double height = fs_mix(heights[low], heights[high], share);
    while (high - low > 1) {
        const int middle = (low + high) / 2;
        *(heights[middle] <= height ? &low : &high) = middle;
    }
    const FsParams above = fillet && high == flank->border_row
                               ? flank->columns[col].fillet_end.at
                               : fs_tooth_point(tooth, chart->side, high, col)->at;
    return fs_params_mix(fs_tooth_point(tooth, chart->side, low, col)->at, above,
                         fs_range_share((FsRange){heights[low], heights[high]}, height));
}

/* The segment that u has run into, among those that form the same region of the tooth. */
static int next_segment(const FsEdge *edge, int segment, double u)
{
    const FsSegment *own = &edge->segments[segment];
    const int step = u > own->u.max ? 1 : -1;
    if (u >= own->u.min && u <= own->u.max)
        return segment;
    for (int next = segment + step; next >= fs_edge_foot(edge) && next < edge->count;
         next += step) {
        const FsSegment *other = &edge->segments[next];
        if (fs_blade_part_is_flank(other->part) != fs_blade_part_is_flank(own->part))
            break;
        if (other->speed > 0 || other->turn > 0)
            return next;
    }
    return segment;
}

static bool solve_on(const FsChart *chart, int segment, FsMeridian place, FsParams guess,
                     FsJet *jet)
{
    const FsConditions conditions = {
        {FS_MESHING, fs_at_face(place.face), fs_at_height(place.height)}};
    return fs_solve(&chart->solver, segment, &conditions, guess, jet) &&
           fs_jet_regularity(chart->solver.cut, jet) >= 0;
}

/* Across a hollow corner of the blade, as at a tip relief, both segments reach the same places, and
 * the one that cuts deeper leaves the flank. */
static void prefer_deeper(const FsChart *chart, FsMeridian place, int step, FsJet *jet)
{
    const FsEdge *edge = &chart->solver.cut->edge;
    const int other = jet->segment + 2 * step;
    if (other < fs_edge_first_flank(edge) || other >= edge->count)
        return;
    const FsSegment *corner = &edge->segments[jet->segment + step];
    FsParams guess = jet->at;
    guess.u += step * (corner->u.max - corner->u.min);
    FsJet rival;
    if (corner->speed == 0 && corner->turn < 0 && solve_on(chart, other, place, guess, &rival) &&
        fs_dot(fs_sub(rival.position, jet->position), jet->normal) < 0)
        *jet = rival;
}

static FsQuery query_for(const FsChart *chart, FsMeridian place, bool fillet)
{
    const FsEdge *edge = &chart->solver.cut->edge;
    const Between at = between_columns(chart, place.face);
    const FsRange heights = fillet ? (FsRange){fs_chart_foot(chart, place.face).height,
                                               fs_chart_border(chart, place.face).height}
                                   : flank_heights(chart, place.face);
    const double share = CLAMP(fs_range_share(heights, place.height), 0, 1);
    const FsParams guess = fs_params_mix(column_guess(chart, at.col, fillet, share),
                                         column_guess(chart, at.col + 1, fillet, share), at.share);
    const int first_flank = fs_edge_first_flank(edge);
    int segment = fs_edge_segment_at(edge, guess.u);
    segment = fillet ? MIN(segment, MAX(first_flank - 1, 0)) : MAX(segment, first_flank);
    if (edge->segments[segment].speed == 0 && edge->segments[segment].turn < 0)
        segment--;
    return (FsQuery){place.face, fs_at_height(place.height), guess, segment, false};
}

/* Moves a solution onto the segment that really forms the place. */
static void choose_segment(const FsChart *chart, FsMeridian place, bool fillet, FsJet *jet)
{
    const FsEdge *edge = &chart->solver.cut->edge;
    for (int i = 0; i < edge->count; i++) {
        const int next = next_segment(edge, jet->segment, jet->at.u);
        FsJet moved;
        if (next == jet->segment || abs(next - jet->segment) > 1 ||
            !solve_on(chart, next, place, jet->at, &moved))
            break;
        *jet = moved;
    }
    if (!fillet) {
        prefer_deeper(chart, place, 1, jet);
        prefer_deeper(chart, place, -1, jet);
    }
}

static bool solve_place(const FsChart *chart, FsMeridian place, bool fillet, FsJet *jet)
{
    const FsQuery query = query_for(chart, place, fillet);
    if (chart->solver.cut->travel.limited) {
        const FsStation *station = &chart->tooth->stations[between_columns(chart, place.face).col];
        return fs_reach_settle(&chart->solver, place, query.guess, REACH_ROOM * chart->solver.size,
                               jet) ||
               fs_reach_search(&chart->solver, place, chart->tooth->flanks[chart->side].turn,
                               &(FsSheets){{{station->feet[chart->side], true}}, 1}, jet)
                       .count > 0;
    }
    if (!solve_on(chart, query.segment, place, query.guess, jet))
        return false;
    choose_segment(chart, place, fillet, jet);
    return true;
}

static bool find_jet(const FsChart *chart, FsMeridian place, bool fillet, FsJet *jet)
{
    /* A border that runs along the cusp edge may be a hair below it between two columns. */
    const FsMeridian raised = {place.face, place.height + FS_LEAST_DEPTH * chart->solver.size};
    return solve_place(chart, place, fillet, jet) || solve_place(chart, raised, fillet, jet);
}

bool fs_chart_point(const FsChart *chart, FsMeridian place, FsPoint *point)
{
    const bool fillet =
        place.height < fs_chart_border(chart, place.face).height - FS_LENGTH_TOLERANCE;
    FsJet jet;
    if (!find_jet(chart, place, fillet, &jet))
        return false;
    *point = fs_jet_point(chart->solver.cut, &jet);
    return true;
}

void fs_chart_look_up(const FsChart *chart, FsChartBatch *batch)
{
    const FsCut *cut = chart->solver.cut;
    if (cut->travel.limited) {
        for (int i = 0; i < batch->count; i++)
            batch->found[i] = find_jet(chart, batch->places[i], false, &batch->jets[i]);
        return;
    }
    FsQuery queries[FS_CHART_BATCH];
    for (int i = 0; i < batch->count; i++)
        queries[i] = query_for(chart, batch->places[i], false);
    fs_solve_jets(&chart->solver, queries, batch->count, batch->jets);
    for (int i = 0; i < batch->count; i++) {
        FsJet *jet = &batch->jets[i];
        const bool solved = queries[i].solved && fs_jet_regularity(cut, jet) >= 0;
        if (solved)
            choose_segment(chart, batch->places[i], false, jet);
        batch->found[i] = solved || find_jet(chart, batch->places[i], false, jet);
    }
}
