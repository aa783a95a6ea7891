/* Numbers as plots and readouts show them: a decimal point, a true minus sign and no "−0". */
#pragma once

typedef struct {
    char text[40];
} FsFigure;

FsFigure fs_figure_fixed(double value, int decimals);
FsFigure fs_figure_significant(double value, int digits);
