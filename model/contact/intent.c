#include "model/contact/intent.h"

FsIntent fs_intent_of(const FsMeshing *meshing)
{
    const FsPattern *pattern = &meshing->patterns[FS_GEAR];
    return (FsIntent){pattern->shares, pattern->stretch.max - pattern->stretch.min, meshing->bias,
                      meshing->transmission_error};
}

FsIntent fs_intent_left_open(FsIntent intent, const FsMeshing *meshing)
{
    intent.centre.y = meshing->patterns[FS_GEAR].shares.y;
    intent.bias = meshing->bias;
    return intent;
}

FsOutcome *fs_outcome_new(FsDesign *design)
{
    FsOutcome *outcome = g_new(FsOutcome, 1);
    *outcome = (FsOutcome){design, g_ptr_array_new_with_free_func(g_free)};
    return outcome;
}

void fs_outcome_free(FsOutcome *outcome)
{
    fs_design_unref(outcome->design);
    g_ptr_array_unref(outcome->shortfalls);
    g_free(outcome);
}

void fs_outcome_add(FsOutcome *outcome, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(outcome->shortfalls, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

/* One figure of an intent, in the unit in which it is shown. */
typedef struct {
    const char *label, *unit;
    double wanted, reached, tolerance;
} Figure;

enum {
    FIGURES = 5
};

/* The tolerances are about what a marking test or a single-flank test can tell apart. */
static void list_figures(const FsIntent *wanted, const FsMeshing *meshing, Figure figures[FIGURES])
{
    const FsIntent reached = fs_intent_of(meshing);
    const double error = 1e6 * wanted->transmission_error;
    figures[0] = (Figure){"pattern's centre along the face", "%", 100 * wanted->centre.x,
                          100 * reached.centre.x, 2};
    figures[1] = (Figure){"pattern's centre up the flank", "%", 100 * wanted->centre.y,
                          100 * reached.centre.y, 4};
    figures[2] = (Figure){"pattern's length", "%", 100 * wanted->length, 100 * reached.length, 3};
    figures[3] = (Figure){"bias", "°", fs_degrees(wanted->bias), fs_degrees(reached.bias), 3};
    figures[4] = (Figure){"transmission error", " µrad", error, 1e6 * reached.transmission_error,
                          1 + error / 10};
}

void fs_outcome_compare(FsOutcome *outcome, const FsIntent *wanted, const FsMeshing *meshing,
                        FsMeshSide side)
{
    Figure figures[FIGURES];
    list_figures(wanted, meshing, figures);
    for (const Figure *figure = figures; figure < figures + FIGURES; figure++) {
        if (fabs(figure->reached - figure->wanted) > figure->tolerance)
            fs_outcome_add(outcome, "On the %s side the %s is %.0f%s, and not %.0f%s.",
                           fs_mesh_side_name(side), figure->label, figure->reached, figure->unit,
                           figure->wanted, figure->unit);
    }
    if (meshing->edge_contact)
        fs_outcome_add(
            outcome,
            "On the %s side an edge carries: the path leaves the flanks before the next teeth take "
            "over. The contact ratio is %.2f; more bias or a pattern nearer the middle would help.",
            fs_mesh_side_name(side), meshing->contact_ratio);
}

double fs_intent_miss(const FsIntent *wanted, const FsMeshing *meshing)
{
    Figure figures[FIGURES];
    list_figures(wanted, meshing, figures);
    double miss = 0;
    for (const Figure *figure = figures; figure < figures + FIGURES; figure++)
        miss = hypot(miss, (figure->reached - figure->wanted) / figure->tolerance);
    return miss;
}
