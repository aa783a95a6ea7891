#include "model/contact/intent.h"

#include "model/contact/intent-figures.h"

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

/* In tolerances of that figure. A transmission error is measured only to a tenth of itself. */
static double miss_in(const FsIntent *wanted, const FsMeshing *meshing, int index)
{
    const double goal = fs_intent_get(*wanted, index);
    return (fs_intent_get(fs_intent_of(meshing), index) - goal) /
           (fs_intent_figure(index)->tolerance + (index == FS_INTENT_ERROR ? goal / 10 : 0));
}

void fs_outcome_compare(FsOutcome *outcome, const FsIntent *wanted, const FsMeshing *meshing,
                        FsMeshSide side)
{
    for (int i = 0; i < FS_INTENT_FIGURES; i++) {
        const FsIntentFigure *figure = fs_intent_figure(i);
        const char *gap = i == FS_INTENT_ERROR ? " " : "";
        if (fabs(miss_in(wanted, meshing, i)) > 1)
            fs_outcome_add(outcome, "On the %s side the %s is %.0f%s%s, and not %.0f%s%s.",
                           fs_mesh_side_name(side), figure->phrase,
                           fs_intent_get(fs_intent_of(meshing), i), gap, figure->unit,
                           fs_intent_get(*wanted, i), gap, figure->unit);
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
    double miss = 0;
    for (int i = 0; i < FS_INTENT_FIGURES; i++)
        miss = hypot(miss, miss_in(wanted, meshing, i));
    return miss;
}
