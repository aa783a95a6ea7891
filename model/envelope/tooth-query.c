/* Questions put to a finished tooth. */
#include "model/envelope/space.h"
#include "model/geometry/tolerance.h"

FsSolver fs_tooth_solver(const FsTooth *tooth, int side)
{
    return fs_solver(&tooth->process.cuts[side], &tooth->process.blank, tooth->depth);
}

int fs_tooth_find_side(const FsTooth *tooth, const char *name)
{
    for (int side = 0; side < FS_SIDES; side++) {
        if (g_ascii_strcasecmp(tooth->process.side_names[side], name) == 0)
            return side;
    }
    return -1;
}

double fs_tooth_least_root_radius(const FsTooth *tooth)
{
    double least = HUGE_VAL;
    for (int col = 0; col < tooth->size.cols; col++) {
        for (int side = 0; side < FS_SIDES; side++)
            least = fmin(least, fs_radius(fs_tooth_point(tooth, side, 0, col)->position));
        least = fmin(least, fs_radius(tooth->stations[col].root[FS_ROOT_POINTS / 2].position));
    }
    /* Where the cutter has run out, the blank's tip is the root. */
    const FsBlank *blank = &tooth->process.blank;
    for (int end = 0; end < 2; end++) {
        const double face = fs_range_at(blank->face, end);
        const FsMeridian tip = {face, fs_contour_height(&blank->tip, face)};
        if (face != fs_range_at(tooth->face, end))
            least = fmin(least, fs_blank_radius(blank, tip));
    }
    return least;
}

/* The face position where undercut ends, between an undercut column and its neighbour. */
static double undercut_end(const FsTooth *tooth, int side, int undercut, int sound)
{
    const FsColumn *in = &tooth->flanks[side].columns[undercut];
    const FsColumn *out = &tooth->flanks[side].columns[sound];
    const bool crosses = in->has_margin && out->has_margin && in->margin < 0 && out->margin >= 0;
    return fs_mix(tooth->stations[undercut].face, tooth->stations[sound].face,
                  crosses ? in->margin / (in->margin - out->margin) : 0);
}

FsVerdict fs_tooth_verdict(const FsTooth *tooth, int side)
{
    const FsRange face = tooth->process.blank.face;
    FsVerdict verdict = {.stretch = FS_EMPTY_RANGE};
    for (int col = 0; col < tooth->size.cols; col++) {
        const FsColumn *column = &tooth->flanks[side].columns[col];
        if (column->has_margin && (!verdict.has_margin || column->margin < verdict.margin)) {
            verdict.has_margin = true;
            verdict.margin = column->margin;
        }
        if (!column->undercut)
            continue;
        verdict.undercut = true;
        verdict.depth = MAX(verdict.depth, column->depth);
        verdict.kink = MAX(verdict.kink, column->kink);
        for (int next = MAX(col - 1, 0); next <= MIN(col + 1, tooth->size.cols - 1); next++) {
            const double end = undercut_end(tooth, side, col, next);
            verdict.stretch = fs_range_with(verdict.stretch, fs_range_share(face, end));
        }
    }
    if (!verdict.undercut)
        verdict.stretch = (FsRange){0, 0};
    return verdict;
}

static bool within(FsRange range, double value)
{
    return isfinite(value) && fs_beyond(range, value) <= FS_LENGTH_TOLERANCE;
}

bool fs_tooth_probe(const FsTooth *tooth, int side, FsMeridian place, FsPoint *point)
{
    if (!within(tooth->face, place.face))
        return false;
    g_autoptr(FsSpace) space = fs_space_new_near(tooth, &tooth->process.blank, place.face);
    const FsProfile *profile = &space->profiles[side];
    FsSample sample;
    if (fs_space_cut(space, place.face) != FS_CUT_SOUND ||
        !within(fs_profile_heights(profile), place.height) ||
        !fs_profile_sample_height(profile, place.height, &sample))
        return false;
    *point = fs_jet_point(&tooth->process.cuts[side], &sample.jet);
    return true;
}

bool fs_tooth_locate(const FsTooth *tooth, FsVec3 point, int *side, FsMeridian *place)
{
    const FsBlank *blank = &tooth->process.blank;
    const FsMeridian asked = fs_blank_meridian(blank, point);
    const double face = CLAMP(asked.face, tooth->face.min, tooth->face.max);
    g_autoptr(FsSpace) space = fs_space_new_near(tooth, blank, face);
    if (fs_space_cut(space, face) != FS_CUT_SOUND)
        return false;

    /* A picked point lies on a mesh, so it may miss the flank by the mesh's chordal error. */
    double nearest = tooth->depth / 25;
    bool found = false;
    for (int candidate = 0; candidate < FS_SIDES; candidate++) {
        const FsProfile *profile = &space->profiles[candidate];
        FsSample sample;
        if (!fs_profile_sample_height(profile, asked.height, &sample))
            continue;
        const double apart =
            atan2(point.y, point.x) - fs_trace_angle(&profile->trace, sample.jet.position);
        const FsVec3 turned = fs_turn_z(point, -space->pitch * round(apart / space->pitch));
        const double distance = fs_distance(turned, sample.jet.position);
        if (distance < nearest) {
            nearest = distance;
            found = true;
            *side = candidate;
            *place = (FsMeridian){face, sample.height};
        }
    }
    return found;
}
