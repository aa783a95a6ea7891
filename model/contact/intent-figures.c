#include "model/contact/intent-figures.h"

const FsIntentFigure *fs_intent_figure(int index)
{
    static const FsIntentFigure figures[FS_INTENT_FIGURES] = {
        {"pattern-face",
         "Centre, from the toe",
         "%",
         "The centre of the gear's pattern, in per cent of the face from the toe",
         {5, 95},
         "pattern's centre along the face",
         2},
        {"pattern-height",
         "Centre, up the flank",
         "%",
         "The same, in per cent of the working flank from its border",
         {5, 95},
         "pattern's centre up the flank",
         4},
        {"pattern-length",
         "Length",
         "%",
         "The pattern's length, in per cent of the face",
         {5, 100},
         "pattern's length",
         3},
        {"bias",
         "Bias",
         "°",
         "The lean of the path in degrees; positive is bias in",
         {-85, 85},
         "bias",
         3},
        {"transmission-error",
         "Transmission error",
         "µrad",
         "From peak to peak, in microradians of the gear",
         {0, 1e4},
         "transmission error",
         1},
    };
    return &figures[index];
}

/* The field, and how many of the figure's unit make one of its own. */
static double *field_of(FsIntent *intent, int index, double *scale)
{
    double *const fields[FS_INTENT_FIGURES] = {&intent->centre.x, &intent->centre.y,
                                               &intent->length, &intent->bias,
                                               &intent->transmission_error};
    *scale = index == FS_INTENT_ERROR ? 1e6 : index == FS_INTENT_BIAS ? fs_degrees(1) : 100;
    return fields[index];
}

double fs_intent_get(FsIntent intent, int index)
{
    double scale = 1;
    const double *field = field_of(&intent, index, &scale);
    return *field * scale;
}

void fs_intent_set(FsIntent *intent, int index, double value)
{
    double scale = 1;
    double *field = field_of(intent, index, &scale);
    *field = value / scale;
}
