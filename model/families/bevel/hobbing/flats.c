#include "model/families/bevel/hobbing/flats.h"

#include "model/envelope/solve-edge.h"

enum {
    SAMPLED_LINES = 7
};

bool fs_passes_of(const FsResult *result, int member, int side, FsPasses *passes)
{
    const FsTooth *tooth = result->members[member];
    const char *section = tooth->process.sections[side];
    const int groups = fs_design_integer(result->design, section, "blade_groups");
    const double feed = fs_design_number(result->design, section, "roll_feed");
    if (groups == 0 || !tooth->process.cuts[side].rolls)
        return false;
    *passes = (FsPasses){tooth, side, fs_tooth_solver(tooth, side), feed,
                         feed * groups / (2 * G_PI * tooth->process.teeth)};
    return true;
}

/* From the point along its normal to the surface that one pass sweeps. NaN if the blade's tip
 * passes short of that line, or meets it below the segment `lowest`. */
static double stock_of_pass(const FsPasses *passes, const FsPoint *point, double phase, int lowest)
{
    const FsEdge *edge = &passes->solver.cut->edge;
    const FsConditions conditions =
        fs_on_line(point->position, point->normal, fs_passes_at_phase(passes, phase));
    FsParams guess = point->at;
    guess.u = fmax(guess.u, edge->segments[fs_edge_first_flank(edge)].u.min);
    FsJet jet;
    if (!fs_solve_on_edge(&passes->solver, &conditions, guess, &jet) || jet.segment < lowest)
        return (double)NAN;
    return fmax(fs_dot(fs_sub(jet.position, point->position), point->normal), 0);
}

double fs_passes_stock(const FsPasses *passes, const FsPoint *point)
{
    const double before = floor(fs_passes_phase(passes, point->at) / passes->feed) * passes->feed;
    return fmin(stock_of_pass(passes, point, before, 0),
                stock_of_pass(passes, point, before + passes->feed, 0));
}

/* Stock grows as the square of the distance in phase, so two passes a feed apart leave the same
 * where its root is the mean of theirs. */
double fs_passes_ridge(const FsPasses *passes, const FsPoint *point)
{
    const double phase = fs_passes_phase(passes, point->at);
    const int flank = fs_edge_first_flank(&passes->solver.cut->edge);
    const double root = (sqrt(stock_of_pass(passes, point, phase - passes->feed / 2, flank)) +
                         sqrt(stock_of_pass(passes, point, phase + passes->feed / 2, flank))) /
                        2;
    return root * root;
}

double fs_passes_highest_ridge(const FsPasses *passes)
{
    const FsTooth *tooth = passes->tooth;
    double highest = (double)NAN;
    for (int i = 0; i < SAMPLED_LINES; i++) {
        const int row = (int)lround(fs_mix(tooth->flanks[passes->side].border_row,
                                           tooth->size.rows - 1, i / (SAMPLED_LINES - 1.0)));
        for (int k = 0; k < SAMPLED_LINES; k++) {
            const FsPoint *point = fs_tooth_point(tooth, passes->side, row,
                                                  k * (tooth->size.cols - 1) / (SAMPLED_LINES - 1));
            if (fs_blade_part_is_flank(point->part))
                highest = fmax(highest, fs_passes_ridge(passes, point));
        }
    }
    return highest;
}
