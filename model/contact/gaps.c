/* The gap at every point of both flanks. A point comes nearest to the mate at the moment when it
 * meets the meshing condition, so one look at the mate's flank gives its least gap. */
#include "model/contact/stages.h"

/* Any mark above 1 is unmarked. This one keeps interpolation between points finite. */
#define FAR_MARK 1000.0

/* Radians of lead for a half face: of equal points, the one nearest the middle of the face is
 * taken. */
#define MIDDLE_BONUS 1e-9

/* Finds the moment of the gap, and where the point then is in the mate's frame. `lead` is about
 * what the point will need. It matters only for the gear's points, which move with the lead, and so
 * meet the meshing condition at another angle. */
static bool time_gap(const FsEngagement *engagement, FsMate member, const FsPoint *point,
                     double lead, FsGap *gap, FsVec3 *carried)
{
    *gap = (FsGap){.place =
                       fs_blank_meridian(engagement->charts[member].solver.blank, point->position),
                   .lead = lead,
                   .mark = FAR_MARK};
    if (!fs_engagement_conjugate_angle(engagement, member, point->position, point->normal,
                                       &gap->angle))
        return false;
    if (member == FS_GEAR)
        gap->angle -= lead / engagement->ratio;
    const FsPose carry = fs_engagement_carry(engagement, member, (FsTiming){gap->angle, lead});
    *carried = fs_pose_point(&carry, point->position);
    return true;
}

/* Of at most FS_CHART_BATCH points. */
static void measure_all(const FsEngagement *engagement, FsMate member, const FsPoint *points,
                        int count, double lead, FsGap *gaps)
{
    const FsChart *mate = &engagement->charts[fs_mate(member)];
    FsChartBatch batch;
    FsVec3 carried[FS_CHART_BATCH];
    FsMeridian faced[FS_CHART_BATCH];
    int indices[FS_CHART_BATCH];
    int timed = 0;
    for (int i = 0; i < count; i++) {
        if (!time_gap(engagement, member, &points[i], lead, &gaps[i], &carried[timed]))
            continue;
        faced[timed] = fs_blank_meridian(mate->solver.blank, carried[timed]);
        batch.places[timed] = fs_chart_clamp(mate, faced[timed]);
        indices[timed++] = i;
    }
    batch.count = timed;
    fs_chart_look_up(mate, &batch);
    for (int k = 0; k < timed; k++) {
        const FsPoint *point = &points[indices[k]];
        FsGap *gap = &gaps[indices[k]];
        if (!batch.found[k])
            continue;
        FsFacing facing = {faced[k], .flank = {.position = batch.jets[k].position,
                                               .normal = batch.jets[k].normal}};
        gap->meshes = fs_facing_turn_to(&facing, mate, carried[k]);
        if (!gap->meshes)
            continue;
        gap->facing = facing.place;
        gap->outside = fs_chart_outside(mate, facing.place);
        gap->lever = member == FS_GEAR ? fs_lever(point->position, point->normal) : facing.lever;
        gap->lead += facing.turn * facing.lever / gap->lever;
    }
}

static FsGap measure(const FsEngagement *engagement, FsMate member, const FsPoint *point,
                     double lead)
{
    FsGap gap;
    measure_all(engagement, member, point, 1, lead, &gap);
    return gap;
}

static void fill_map(FsMeshing *meshing, FsMate member, double lead)
{
    const FsChart *chart = &meshing->engagement.charts[member];
    const FsTooth *tooth = chart->tooth;
    const int border = tooth->flanks[chart->side].border_row;
    FsGapMap *map = &meshing->maps[member];
    map->size = (FsGridSize){tooth->size.rows - border, tooth->size.cols};
    const int count = map->size.rows * map->size.cols;
    const FsPoint *points = fs_tooth_point(tooth, chart->side, border, 0);
    map->gaps = g_new0(FsGap, (gsize)count);
    for (int i = 0; i < count; i += FS_CHART_BATCH)
        measure_all(&meshing->engagement, member, &points[i], MIN(FS_CHART_BATCH, count - i), lead,
                    &map->gaps[i]);
}

static bool is_active(const FsGap *gap)
{
    return gap->meshes && gap->outside <= 0;
}

/* Takes in a point of the overlap, and the place where the overlap ends on the way to another. */
static FsRange widen_zone(FsRange zone, const FsGap *gap, const FsGap *next)
{
    if (is_active(gap))
        zone = fs_range_with(zone, gap->angle);
    if (gap->meshes && next->meshes && is_active(gap) != is_active(next))
        zone = fs_range_with(
            zone, fs_mix(gap->angle, next->angle, gap->outside / (gap->outside - next->outside)));
    return zone;
}

static FsRange map_zone(const FsGapMap *map, FsRange zone)
{
    for (int row = 0; row < map->size.rows; row++) {
        for (int col = 0; col < map->size.cols; col++) {
            const FsGap *gap = fs_gap_at(map, row, col);
            zone = widen_zone(zone, gap, fs_gap_at(map, MIN(row + 1, map->size.rows - 1), col));
            zone = widen_zone(zone, gap, fs_gap_at(map, row, MIN(col + 1, map->size.cols - 1)));
        }
    }
    return zone;
}

/* Likewise for the one row of the map that needs the most lead, where no other row ever touches. */
static FsRange ridge_zone(const FsGapMap *map, double lead)
{
    int top = 0;
    while (!is_active(&map->gaps[top]) || map->gaps[top].lead < lead)
        top++;
    const FsGapMap ridge = {.gaps = &map->gaps[top - top % map->size.cols],
                            .size = {1, map->size.cols}};
    return map_zone(&ridge, FS_EMPTY_RANGE);
}

/* The greatest lead over the overlap, or −HUGE_VAL. */
static double greatest_lead(const FsGapMap *map)
{
    double lead = -HUGE_VAL;
    for (int i = 0; i < map->size.rows * map->size.cols; i++) {
        if (is_active(&map->gaps[i]))
            lead = MAX(lead, map->gaps[i].lead);
    }
    return lead;
}

/* Turns the gear up against the pinion, by the point half-way up the pinion's flank, so that the
 * points of each member are looked at where they really meet the other. */
static double rough_lead(const FsEngagement *engagement)
{
    const FsChart *chart = &engagement->charts[FS_PINION];
    FsPoint point;
    if (!fs_chart_point(chart, fs_chart_place(chart, (FsVec2){0.5, 0.5}), &point))
        return 0;
    const FsGap gap = measure(engagement, FS_PINION, &point, 0);
    return gap.meshes ? gap.lead : 0;
}

/* Whether the angle changes more from column to column than from row to row, mid-way on the map. */
static bool has_steep_lines(const FsGapMap *map)
{
    const int row = map->size.rows / 2 - 1;
    const int col = map->size.cols / 2 - 1;
    const double angle = fs_gap_at(map, row, col)->angle;
    return fabs(fs_gap_at(map, row, col + 1)->angle - angle) >
           fabs(fs_gap_at(map, row + 1, col)->angle - angle);
}

bool fs_stage_map_gaps(FsMeshing *meshing)
{
    fill_map(meshing, FS_PINION, rough_lead(&meshing->engagement));
    const double lead = greatest_lead(&meshing->maps[FS_PINION]);
    if (!isfinite(lead))
        return false;
    meshing->maps[FS_PINION].steep = has_steep_lines(&meshing->maps[FS_PINION]);
    fill_map(meshing, FS_GEAR, lead);
    meshing->zone = meshing->engagement.momentary
                        ? ridge_zone(&meshing->maps[FS_PINION], lead)
                        : map_zone(&meshing->maps[FS_GEAR],
                                   map_zone(&meshing->maps[FS_PINION], FS_EMPTY_RANGE));
    meshing->contact_ratio = (meshing->zone.max - meshing->zone.min) / meshing->engagement.pitch;
    return true;
}

/* Looks where the line crosses from each point of the map to the one `step` rows and columns on. */
static void find_best_crossing(const FsGapMap *map, double angle, FsGridSize step, double *best,
                               FsMeridian *place)
{
    for (int row = 0; row + step.rows < map->size.rows; row++) {
        for (int col = 0; col + step.cols < map->size.cols; col++) {
            const FsGap *low = fs_gap_at(map, row, col);
            const FsGap *high = fs_gap_at(map, row + step.rows, col + step.cols);
            if ((low->angle < angle) == (high->angle < angle) || !low->meshes || !high->meshes)
                continue;
            const double share = (angle - low->angle) / (high->angle - low->angle);
            const double off_middle = fabs(2.0 * col / (map->size.cols - 1) - 1);
            const double lead = fs_mix(low->lead, high->lead, share) - MIDDLE_BONUS * off_middle;
            if (lead > *best && fs_mix(low->outside, high->outside, share) <= 0) {
                *best = lead;
                *place = (FsMeridian){fs_mix(low->place.face, high->place.face, share),
                                      fs_mix(low->place.height, high->place.height, share)};
            }
        }
    }
}

bool fs_gap_best_on_line(const FsMeshing *meshing, double angle, FsMeridian *place)
{
    const FsGapMap *map = &meshing->maps[FS_PINION];
    double best = -HUGE_VAL;
    find_best_crossing(map, angle, (FsGridSize){1, 0}, &best, place);
    if (map->steep || best == -HUGE_VAL)
        find_best_crossing(map, angle, (FsGridSize){0, 1}, &best, place);
    return best > -HUGE_VAL;
}

static void finish(const FsMeshing *meshing, FsMate member, double film, FsGap *gap)
{
    if (!gap->meshes)
        return;
    gap->ease_off = (meshing->peak.lead - gap->lead) * gap->lever;
    /* Off the mate's flank the mark passes 1 at the edge, at a rate like that across a row. */
    const double row =
        meshing->engagement.charts[member].solver.size / meshing->maps[member].size.rows;
    const double real = (fs_meshing_lead(meshing, gap->angle, NULL) - gap->lead) * gap->lever;
    gap->mark = CLAMP(MAX(real / film, 1 + gap->outside / row), 0, FAR_MARK);
}

FsGap fs_meshing_gap(const FsMeshing *meshing, FsMate member, FsMeridian place, double film)
{
    FsPoint point;
    if (!fs_chart_point(&meshing->engagement.charts[member], place, &point))
        return (FsGap){.place = place, .mark = FAR_MARK};
    FsGap gap = measure(&meshing->engagement, member, &point, meshing->peak.lead);
    finish(meshing, member, film, &gap);
    return gap;
}

/* The part of the way from one point to the next that is marked. */
static FsRange marked_part(const FsGap *from, const FsGap *to)
{
    if ((from->mark < 1) == (to->mark < 1))
        return (FsRange){0, from->mark < 1 ? 1 : 0};
    const double edge = (1 - from->mark) / (to->mark - from->mark);
    return from->mark < 1 ? (FsRange){0, edge} : (FsRange){edge, 1};
}

/* Sums along the rows, where the pattern is long and its ends move smoothly with the settings. */
static FsPattern measure_pattern(const FsMeshing *meshing, FsMate member)
{
    const FsGapMap *map = &meshing->maps[member];
    const FsChart *chart = &meshing->engagement.charts[member];
    FsPattern pattern = {.stretch = FS_EMPTY_RANGE};
    FsVec2 moment = {0, 0};
    for (int row = 0; row < map->size.rows; row++) {
        const double weight =
            (row == 0 || row == map->size.rows - 1 ? 0.5 : 1) / (map->size.rows - 1);
        for (int col = 0; col + 1 < map->size.cols; col++) {
            const FsRange part =
                marked_part(fs_gap_at(map, row, col), fs_gap_at(map, row, col + 1));
            if (part.max <= part.min)
                continue;
            const FsRange shares = {(col + part.min) / (map->size.cols - 1),
                                    (col + part.max) / (map->size.cols - 1)};
            const double area = weight * (shares.max - shares.min);
            pattern.area += area;
            pattern.stretch = fs_range_with(fs_range_with(pattern.stretch, shares.min), shares.max);
            moment.x += area * fs_range_at(shares, 0.5);
            moment.y += area * row / (map->size.rows - 1);
        }
    }
    if (pattern.area > 0) {
        pattern.shares = (FsVec2){moment.x / pattern.area, moment.y / pattern.area};
    } else {
        /* Too fine for the map: a line along an edge. */
        pattern.shares = fs_chart_shares(chart, meshing->middle.places[member]);
        pattern.stretch = (FsRange){pattern.shares.x, pattern.shares.x};
    }
    pattern.centre = fs_chart_place(chart, pattern.shares);
    return pattern;
}

void fs_stage_mark(FsMeshing *meshing, double film)
{
    for (FsMate member = FS_PINION; member <= FS_GEAR; member++) {
        const FsGapMap *map = &meshing->maps[member];
        for (int i = 0; i < map->size.rows * map->size.cols; i++)
            finish(meshing, member, film, &map->gaps[i]);
        meshing->patterns[member] = measure_pattern(meshing, member);
    }
}
