/* A length measured all over a member's flanks, such as the stock left, painted in micrometres on
 * the teeth and in a plot. */
#pragma once

#include "model/view/plot.h"
#include "model/view/props.h"

typedef struct {
    const char *title; /* static */
    const FsTooth *tooth;
    double *const *values; /* by side, on the tooth's grid: millimetres from 0 up, or NaN */
    double ceiling;        /* the scale ends here at most */
} FsRelief;

/* Sets the exhibit's scale, and adds the gear at its work pose, with the teeth nearest to space 0
 * painted. The tooth must be the view's, and the values must live as long as the result. */
void fs_exhibit_add_relief(FsExhibit *exhibit, const FsRelief *relief);

void fs_plot_relief(FsPlot *plot, const FsRelief *relief, int side);
