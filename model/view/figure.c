#include "model/view/figure.h"

#include <glib.h>
#include <string.h>

static FsFigure format(double value, int precision, char conversion)
{
    char pattern[16];
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_snprintf(pattern, sizeof pattern, "%%.%d%c", precision, conversion);
    g_ascii_formatd(digits, sizeof digits, pattern, value);

    g_autoptr(GString) text = g_string_new(digits);
    g_string_replace(text, "e-0", "e-", 1);
    g_string_replace(text, "e+0", "e", 1);
    g_string_replace(text, "-", strpbrk(digits, "123456789") ? "−" : "", 0);
    FsFigure figure;
    g_strlcpy(figure.text, text->str, sizeof figure.text);
    return figure;
}

FsFigure fs_figure_fixed(double value, int decimals)
{
    return format(value, decimals, 'f');
}

FsFigure fs_figure_significant(double value, int digits)
{
    return format(value, digits, 'g');
}
