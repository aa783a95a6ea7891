#include "model/view/units.h"

#include <glib.h>
#include <math.h>
#include <string.h>

#include "model/geometry/vec.h"
#include "model/view/figure.h"

/* A message that was put together in the user's locale may have a decimal comma. */
#define FIGURE "[−-]?[0-9]+(?:[.,]([0-9]+))?(e[−+-]?[0-9]+)?"
#define FIGURES                                                                                    \
    "(?:^" FIGURE "(?:  ?" FIGURE ")+|(?<![\\w.,])" FIGURE "(?:(?:, | to | × )" FIGURE ")*)"
#define AFTERTHOUGHT "(?<after>(?:  \\(" FIGURE "\\))?)"
#define METRIC "(?<figures>" FIGURES ") (?<unit>/?mm²?|µm)(?![\\w²³])" AFTERTHOUGHT
/* Anywhere but at the end of a clause, "in" is a preposition. */
#define IMPERIAL "(?<figures>" FIGURES ") (?<unit>in)(?=$|[.,;)])" AFTERTHOUGHT

FsShownUnit fs_units_show(FsUnits units, const char *symbol)
{
    static const struct {
        const char *metric, *imperial;
        double power;
    } pairs[] = {
        {"mm", "in", 1},    {"µm", "thou", 1},    {"mm²", "in²", 2},    {"√mm", "√in", 0.5},
        {"/mm", "/in", -1}, {"1/mm", "1/in", -1}, {"/mm²", "/in²", -2}, {"1/mm²", "1/in²", -2},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
        if (units == FS_UNITS_INCH && g_str_equal(symbol, pairs[i].metric))
            return (FsShownUnit){pairs[i].imperial, pow(FS_INCH, -pairs[i].power)};
        if (units == FS_UNITS_MM && g_str_equal(symbol, pairs[i].imperial))
            return (FsShownUnit){pairs[i].metric, pow(FS_INCH, pairs[i].power)};
    }
    return (FsShownUnit){symbol, 1};
}

static gboolean restate_figure(const GMatchInfo *match, GString *result, gpointer data)
{
    const FsShownUnit *unit = data;
    g_autofree char *whole = g_match_info_fetch(match, 0);
    g_autofree char *fraction = g_match_info_fetch(match, 1);
    g_autoptr(GString) plain = g_string_new(g_strdelimit(whole, ",", '.'));
    g_string_replace(plain, "−", "-", 0);
    const double value = unit->factor * g_ascii_strtod(plain->str, NULL);
    const int decimals = fraction ? (int)strlen(fraction) : 0;
    const FsFigure figure =
        strchr(whole, 'e')
            ? fs_figure_significant(value, decimals + 2)
            : fs_figure_fixed(value, MAX(decimals + (int)ceil(-log10(unit->factor)), 0));
    g_string_append(result, figure.text);
    return FALSE;
}

static char *replace(const char *pattern, const char *text, GRegexEvalCallback with, gpointer data)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, 0, 0, NULL);
    char *replaced = g_regex_replace_eval(regex, text, -1, 0, 0, with, data, NULL);
    return replaced ? replaced : g_strdup(text);
}

static gboolean restate_quantity(const GMatchInfo *match, GString *result, gpointer units)
{
    g_autofree char *symbol = g_match_info_fetch_named(match, "unit");
    g_autofree char *figures = g_match_info_fetch_named(match, "figures");
    g_autofree char *after = g_match_info_fetch_named(match, "after");
    FsShownUnit unit = fs_units_show(*(const FsUnits *)units, symbol);
    g_autofree char *new_figures = replace(FIGURE, figures, restate_figure, &unit);
    g_autofree char *new_after = replace(FIGURE, after ? after : "", restate_figure, &unit);
    g_string_append_printf(result, "%s %s%s", new_figures, unit.symbol, new_after);
    return FALSE;
}

char *fs_units_restate(FsUnits units, const char *text)
{
    if (text && units == FS_UNITS_INCH && (strstr(text, "mm") || strstr(text, "µm")))
        return replace(METRIC, text, restate_quantity, &units);
    if (text && units == FS_UNITS_MM && strstr(text, " in"))
        return replace(IMPERIAL, text, restate_quantity, &units);
    return g_strdup(text);
}

void fs_units_restate_in_place(FsUnits units, char **text)
{
    g_autofree char *old = *text;
    *text = fs_units_restate(units, old);
}
