/* The best arc, by Remez's exchange. With x along the chord, a circle is y = a·(x² + y²) + b·x + c,
 * and what a point misses of this is its distance times a factor that is the same all round. */
#include <gsl/gsl_linalg.h>

#include "model/envelope/disk.h"
#include "model/geometry/root.h"

enum {
    REFERENCES = 4, /* points at which the error is equal, with alternate signs */
    MAX_EXCHANGES = 40
};

typedef struct {
    const FsDiskPoint *points;
    int count;
    FsVec2 origin, along; /* the chord's middle and direction */
    double a, b, c, level;
} Fit;

static FsVec2 local(const Fit *fit, int index)
{
    const FsVec2 at = fit->points[index].at;
    const FsVec2 arm = {at.x - fit->origin.x, at.y - fit->origin.y};
    return (FsVec2){arm.x * fit->along.x + arm.y * fit->along.y,
                    arm.y * fit->along.x - arm.x * fit->along.y};
}

static double miss(const Fit *fit, int index)
{
    const FsVec2 p = local(fit, index);
    return p.y - fit->a * (p.x * p.x + p.y * p.y) - fit->b * p.x - fit->c;
}

/* Makes the references miss by level, −level, level, −level. */
static bool level_out(Fit *fit, const int references[REFERENCES])
{
    double rows[REFERENCES][REFERENCES];
    double values[REFERENCES];
    for (int i = 0; i < REFERENCES; i++) {
        const FsVec2 p = local(fit, references[i]);
        rows[i][0] = p.x * p.x + p.y * p.y;
        rows[i][1] = p.x;
        rows[i][2] = 1;
        rows[i][3] = i % 2 == 0 ? 1 : -1;
        values[i] = p.y;
    }
    gsl_matrix_view matrix = gsl_matrix_view_array(&rows[0][0], REFERENCES, REFERENCES);
    gsl_vector_view vector = gsl_vector_view_array(values, REFERENCES);
    size_t order[REFERENCES];
    gsl_permutation permutation = {REFERENCES, order};
    int sign = 0;
    if (gsl_linalg_LU_decomp(&matrix.matrix, &permutation, &sign) != GSL_SUCCESS ||
        gsl_linalg_LU_svx(&matrix.matrix, &permutation, &vector.vector) != GSL_SUCCESS)
        return false;
    fit->a = values[0];
    fit->b = values[1];
    fit->c = values[2];
    fit->level = values[3];
    return true;
}

/* Takes the worst point in among the references, so that their signs still alternate. */
static void exchange(const Fit *fit, int worst, int references[REFERENCES])
{
    int next = 0;
    while (next < REFERENCES && references[next] < worst)
        next++;
    const bool like_next = (miss(fit, worst) * fit->level > 0) == (next % 2 == 0);
    const int slot = like_next ? next : next - 1;
    for (int i = REFERENCES - 1; slot < 0 && i > 0; i--)
        references[i] = references[i - 1];
    for (int i = 0; slot == REFERENCES && i < REFERENCES - 1; i++)
        references[i] = references[i + 1];
    references[CLAMP(slot, 0, REFERENCES - 1)] = worst;
}

static void improve(Fit *fit)
{
    const int last = fit->count - 1;
    int references[REFERENCES] = {0, last / 3, last - last / 3, last};
    fs_gsl_prepare();
    for (int i = 0; i < MAX_EXCHANGES && level_out(fit, references); i++) {
        int worst = 0;
        for (int k = 1; k <= last; k++)
            if (fabs(miss(fit, k)) > fabs(miss(fit, worst)))
                worst = k;
        if (fabs(miss(fit, worst)) < fabs(fit->level) * (1 + 1e-6) + 1e-12)
            return;
        exchange(fit, worst, references);
    }
}

FsDiskArc fs_disk_fit_arc(const FsDiskPoint *points, int count)
{
    const FsVec2 from = points[0].at;
    const FsVec2 to = points[count - 1].at;
    const double length = hypot(to.x - from.x, to.y - from.y);
    if (length == 0)
        return (FsDiskArc){from, points[0].normal, 0};
    Fit fit = {.points = points,
               .count = count,
               .origin = {(from.x + to.x) / 2, (from.y + to.y) / 2},
               .along = {(to.x - from.x) / length, (to.y - from.y) / length}};
    if (count >= REFERENCES)
        improve(&fit);

    /* Where the circle crosses x = 0, and the gradient of the miss there. */
    const double root = sqrt(fmax(1 - 4 * fit.a * fit.c, 0));
    const double y = 2 * fit.c / (1 + root);
    const FsVec2 gradient = {-fit.b * fit.along.x - root * fit.along.y,
                             -fit.b * fit.along.y + root * fit.along.x};
    const FsVec2 outward = points[count / 2].normal;
    const double scale =
        copysign(1 / hypot(fit.b, root), gradient.x * outward.x + gradient.y * outward.y);
    return (FsDiskArc){{fit.origin.x - y * fit.along.y, fit.origin.y + y * fit.along.x},
                       {gradient.x * scale, gradient.y * scale},
                       -2 * fit.a * scale};
}

double fs_disk_arc_distance(const FsDiskArc *arc, FsVec2 place)
{
    const FsVec2 arm = {place.x - arc->at.x, place.y - arc->at.y};
    const double k = arc->curvature;
    const double power =
        2 * (arm.x * arc->normal.x + arm.y * arc->normal.y) + k * (arm.x * arm.x + arm.y * arm.y);
    return power / (1 + sqrt(fmax(1 + k * power, 0)));
}
