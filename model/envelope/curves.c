#include "model/envelope/curves.h"

#include "model/envelope/contour.h"
#include "model/envelope/space.h"
#include "model/geometry/root.h"

FsCurves *fs_curves_characteristic(const FsTooth *tooth, int side, double roll)
{
    FsCurves *curves = fs_curves_new();
    if (tooth->process.cuts[side].rolls)
        fs_contour_add(curves, tooth, side, fs_at_roll(roll));
    return curves;
}

FsCurves *fs_curves_characteristics(const FsTooth *tooth, int side, int count)
{
    FsCurves *curves = fs_curves_new();
    for (int i = 0; i < count && tooth->process.cuts[side].rolls; i++) {
        const double roll = fs_range_at(tooth->flanks[side].roll, (i + 0.5) / count);
        fs_contour_add(curves, tooth, side, fs_at_roll(roll));
    }
    return curves;
}

FsCurves *fs_curves_net(const FsTooth *tooth, int side, int count)
{
    const FsFlank *flank = &tooth->flanks[side];
    FsCurves *curves = fs_curves_new();
    for (int i = 0; i < count; i++) {
        const double share = (i + 0.5) / count;
        fs_contour_add(curves, tooth, side, fs_at_sweep(fs_range_at(flank->sweep, share)));
        fs_contour_add(curves, tooth, side, fs_at_u(fs_range_at(flank->u, share)));
    }
    return curves;
}

typedef enum {
    MARK_CUSP,
    MARK_BOUNDARY,
} Mark;

static bool has_mark(const FsColumn *column, Mark mark)
{
    return mark == MARK_CUSP ? column->has_cusp : column->undercut && !column->no_flank;
}

static FsVec3 mark_position(const FsColumn *column, Mark mark)
{
    return mark == MARK_CUSP ? column->cusp : column->border;
}

typedef struct {
    FsSpace *space;
    int side;
    Mark mark;
    FsColumn last; /* that had the mark */
} Search;

static bool section_has_mark(double face, gpointer data)
{
    Search *search = data;
    FsColumn column;
    if (fs_space_cut(search->space, face) != FS_CUT_SOUND ||
        !fs_profile_describe(&search->space->profiles[search->side], &column) ||
        !has_mark(&column, search->mark))
        return false;
    search->last = column;
    return true;
}

/* Adds the end of the curve, which lies between a column that has it and one that has not. */
static void add_end(FsCurves *curves, const FsTooth *tooth, int side, Mark mark, FsRange faces)
{
    enum {
        HALVINGS = 10
    };
    g_autoptr(FsSpace) space = fs_space_new_near(tooth, &tooth->process.blank, faces.min);
    Search search = {space, side, mark, .last = {0}};
    fs_find_border(section_has_mark, &search, faces.min, faces.max, HALVINGS);
    if (has_mark(&search.last, mark))
        fs_curves_add(curves, mark_position(&search.last, mark));
}

static FsCurves *join_marks(const FsTooth *tooth, int side, Mark mark)
{
    const FsColumn *columns = tooth->flanks[side].columns;
    const FsStation *stations = tooth->stations;
    FsCurves *curves = fs_curves_new();
    for (int col = 0; col < tooth->size.cols; col++) {
        if (!has_mark(&columns[col], mark))
            continue;
        if (col > 0 && !has_mark(&columns[col - 1], mark))
            add_end(curves, tooth, side, mark,
                    (FsRange){stations[col].face, stations[col - 1].face});
        fs_curves_add(curves, mark_position(&columns[col], mark));
        if (col + 1 < tooth->size.cols && !has_mark(&columns[col + 1], mark)) {
            add_end(curves, tooth, side, mark,
                    (FsRange){stations[col].face, stations[col + 1].face});
            fs_curves_break(curves);
        }
    }
    return curves;
}

FsCurves *fs_curves_cusp(const FsTooth *tooth, int side)
{
    return join_marks(tooth, side, MARK_CUSP);
}

FsCurves *fs_curves_undercut(const FsTooth *tooth, int side)
{
    return join_marks(tooth, side, MARK_BOUNDARY);
}
