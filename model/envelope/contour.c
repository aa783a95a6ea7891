#include "model/envelope/contour.h"

/* The fillet or the flank: no curve is drawn across the crease between them. Each grid point owns
 * two links: an even one to the next column, and an odd one to the next row. */
typedef struct {
    const FsTooth *tooth;
    int side;
    int first_row, rows, cols;
    bool fillet;
    FsCondition level;
    FsSolver solver;
    bool *visited; /* by link */
} Patch;

typedef struct {
    int row, col;
} Cell;

static FsParams params_at(const Patch *patch, int row, int col)
{
    if (patch->fillet && row == patch->rows - 1)
        return patch->tooth->flanks[patch->side].columns[col].fillet_end.at;
    return fs_tooth_point(patch->tooth, patch->side, patch->first_row + row, col)->at;
}

static int link_of(const Patch *patch, int row, int col, int upward)
{
    return 2 * (row * patch->cols + col) + upward;
}

/* Whether the curve crosses the link, and about where. */
static bool crosses(const Patch *patch, int link, FsParams *guess)
{
    const int upward = link % 2;
    const Cell from = {link / 2 / patch->cols, link / 2 % patch->cols};
    const Cell to = {from.row + upward, from.col + 1 - upward};
    if (to.row >= patch->rows || to.col >= patch->cols)
        return false;
    const FsParams a = params_at(patch, from.row, from.col);
    const FsParams b = params_at(patch, to.row, to.col);
    const double before = fs_params_dot(patch->level.weights, a) - patch->level.value;
    const double after = fs_params_dot(patch->level.weights, b) - patch->level.value;
    if ((before < 0) == (after < 0))
        return false;
    *guess = fs_params_mix(a, b, before / (before - after));
    return true;
}

static bool is_open(const Patch *patch, int link)
{
    FsParams guess;
    return !patch->visited[link] && crosses(patch, link, &guess);
}

/* A crossed link, not yet visited, of a cell beside this link; or −1. */
static int next_link(const Patch *patch, int link)
{
    const int upward = link % 2;
    const Cell own = {link / 2 / patch->cols, link / 2 % patch->cols};
    const Cell cells[] = {own, {own.row - 1 + upward, own.col - upward}};
    for (gsize i = 0; i < G_N_ELEMENTS(cells); i++) {
        const Cell cell = cells[i];
        if (cell.row < 0 || cell.col < 0 || cell.row >= patch->rows - 1 ||
            cell.col >= patch->cols - 1)
            continue;
        const int links[] = {
            link_of(patch, cell.row, cell.col, 0), link_of(patch, cell.row, cell.col, 1),
            link_of(patch, cell.row + 1, cell.col, 0), link_of(patch, cell.row, cell.col + 1, 1)};
        for (gsize k = 0; k < G_N_ELEMENTS(links); k++) {
            if (is_open(patch, links[k]))
                return links[k];
        }
    }
    return -1;
}

static void follow(const Patch *patch, int link, FsCurves *curves)
{
    const FsEdge *edge = &patch->solver.cut->edge;
    for (; link >= 0; link = next_link(patch, link)) {
        FsParams guess = {0};
        FsJet jet;
        patch->visited[link] = true;
        crosses(patch, link, &guess);
        int segment = fs_edge_segment_at(edge, guess.u);
        /* The fillet's last row lies at the very start of the working edge. */
        if (patch->fillet && segment > 0 && guess.u == edge->segments[segment].u.min)
            segment--;
        if (fs_solve_nearest(&patch->solver, segment, patch->level, guess, &jet))
            fs_curves_add(curves, jet.position);
    }
    fs_curves_break(curves);
}

static bool is_on_rim(const Patch *patch, int link)
{
    const int index = link % 2 ? link / 2 % patch->cols : link / 2 / patch->cols;
    return index == 0 || index == (link % 2 ? patch->cols : patch->rows) - 1;
}

static void add_patch(Patch *patch, FsCurves *curves)
{
    const int links = 2 * patch->rows * patch->cols;
    g_autofree bool *visited = g_new0(bool, (gsize)links);
    patch->visited = visited;
    /* Open curves first, each from one of its ends; what is left is closed. */
    for (int link = 0; link < links; link++) {
        if (is_on_rim(patch, link) && is_open(patch, link))
            follow(patch, link, curves);
    }
    for (int link = 0; link < links; link++) {
        if (is_open(patch, link))
            follow(patch, link, curves);
    }
    patch->visited = NULL;
}

void fs_contour_add(FsCurves *curves, const FsTooth *tooth, int side, FsCondition level)
{
    const int border = tooth->flanks[side].border_row;
    Patch patch = {
        tooth, side, 0, border + 1, tooth->size.cols, true, level, fs_tooth_solver(tooth, side),
        NULL};
    add_patch(&patch, curves);
    patch.fillet = false;
    patch.first_row = border;
    patch.rows = tooth->size.rows - border;
    add_patch(&patch, curves);
}
