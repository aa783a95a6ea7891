/* Marching squares, on the grid with a ring of nodes added that coincide with those of its rim. */
#include "model/view/isolines.h"

typedef struct {
    const FsField *field;
    double level;
    bool closed;
    int width; /* with the ring */
} Grid;

/* A side of a cell. Side 2n runs from node n along its row, and side 2n + 1 along its column. */
typedef struct {
    bool entered, left; /* by a piece of the line */
    int next;
    FsVec2 at;
} Crossing;

static FsFieldNode node_at(const Grid *grid, int index)
{
    const FsField *field = grid->field;
    const int row = index / grid->width - 1;
    const int col = index % grid->width - 1;
    FsFieldNode node =
        field->nodes[CLAMP(row, 0, field->rows - 1) * field->cols + CLAMP(col, 0, field->cols - 1)];
    if (row < 0 || col < 0 || row == field->rows || col == field->cols)
        node.value = grid->closed ? grid->level : (double)NAN;
    return node;
}

static void link_cell(const Grid *grid, int first, Crossing *crossings)
{
    const int corners[4] = {first, first + 1, first + 1 + grid->width, first + grid->width};
    const int sides[4] = {2 * corners[0], 2 * corners[1] + 1, 2 * corners[3], 2 * corners[0] + 1};
    FsFieldNode nodes[4];
    bool low[4];
    for (int i = 0; i < 4; i++) {
        nodes[i] = node_at(grid, corners[i]);
        low[i] = nodes[i].value < grid->level;
        if (isnan(nodes[i].value))
            return;
    }
    for (int i = 0; i < 4; i++) {
        const FsFieldNode *from = &nodes[i];
        const FsFieldNode *to = &nodes[(i + 1) % 4];
        if (low[i] == low[(i + 1) % 4])
            continue;
        const double share = (grid->level - from->value) / (to->value - from->value);
        Crossing *crossing = &crossings[sides[i]];
        crossing->at =
            (FsVec2){fs_mix(from->at.x, to->at.x, share), fs_mix(from->at.y, to->at.y, share)};
        if (!low[i])
            continue;
        int k = i + 1;
        while (!low[(k + 1) % 4])
            k++;
        crossing->left = true;
        crossing->next = sides[k % 4];
        crossings[crossing->next].entered = true;
    }
}

static void follow(Crossing *crossings, Crossing *crossing, FsCurves *into)
{
    fs_plot_trace(into, crossing->at);
    while (crossing->left) {
        crossing->left = false;
        crossing = &crossings[crossing->next];
        fs_plot_trace(into, crossing->at);
    }
    fs_curves_break(into);
}

void fs_field_trace(const FsField *field, double level, bool closed, FsCurves *into)
{
    const Grid grid = {field, level, closed, field->cols + 2};
    const int count = 2 * grid.width * (field->rows + 2);
    g_autofree Crossing *crossings = g_new0(Crossing, (gsize)count);
    for (int row = 0; row <= field->rows; row++)
        for (int col = 0; col <= field->cols; col++)
            link_cell(&grid, row * grid.width + col, crossings);

    /* Open lines first, from their starts; what is left is loops. */
    for (int loops = 0; loops < 2; loops++)
        for (int i = 0; i < count; i++)
            if (crossings[i].left && (loops || !crossings[i].entered))
                follow(crossings, &crossings[i], into);
}
