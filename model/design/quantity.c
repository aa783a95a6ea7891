#include "model/design/quantity.h"

#include <string.h>

#include "model/design/words.h"
#include "model/error.h"
#include "model/translate.h"

#define DEGREE (G_PI / 180)
#define DIGITS "0123456789"
#define NUMBER_STARTS DIGITS "+-.,"

typedef struct {
    const char *spellings; /* each between blanks */
    double scale;
    FsUnit unit;
    int place; /* 1, 2 and 3 for degrees, minutes and seconds */
} UnitName;

static const UnitName unit_names[] = {
    {" mm millimetre millimetres millimeter millimeters мм ", 1, FS_UNIT_LENGTH, 0},
    {" cm см ", 10, FS_UNIT_LENGTH, 0},
    {" m ", 1000, FS_UNIT_LENGTH, 0},
    {" µm um micron microns мкм ", 1e-3, FS_UNIT_LENGTH, 0},
    {" in inch inches \" '' ", FS_INCH, FS_UNIT_LENGTH, 0},
    {" thou ", FS_INCH / 1000, FS_UNIT_LENGTH, 0},
    {" rad radian radians рад ", 1, FS_UNIT_ANGLE, 0},
    {" mrad ", 1e-3, FS_UNIT_ANGLE, 0},
    {" µrad urad ", 1e-6, FS_UNIT_ANGLE, 0},
    {" ° d deg degree degrees град ", DEGREE, FS_UNIT_ANGLE, 1},
    {" ' min arcmin ", DEGREE / 60, FS_UNIT_ANGLE, 2},
    {" \" '' sec arcsec ", DEGREE / 3600, FS_UNIT_ANGLE, 3},
};

double fs_unit_scale(FsUnit unit, FsNotation notation)
{
    if (unit == FS_UNIT_ANGLE)
        return DEGREE;
    return unit == FS_UNIT_LENGTH && notation.inch ? FS_INCH : 1;
}

const char *fs_unit_symbol(FsUnit unit, FsNotation notation)
{
    if (unit == FS_UNIT_LENGTH)
        return notation.inch ? "in" : "mm";
    return unit == FS_UNIT_ANGLE ? "°" : "";
}

/* Lower case, with one spelling for each of the signs that word processors and keyboards vary. */
static char *plain_spelling(const char *text)
{
    static const struct {
        const char *typed, *plain;
    } signs[] = {{"−–—‐‑‒﹣", "-"}, {"′’‘´", "'"}, {"″”“", "\""}, {"º˚", "°"}, {"μΜ", "µ"}};

    GString *plain = g_string_new(NULL);
    for (; *text; text = g_utf8_next_char(text)) {
        const gunichar c = fs_words_narrow(g_utf8_get_char(text));
        const char *sign = fs_words_is_blank(c) ? " " : NULL;
        for (gsize i = 0; c >= 0x80 && i < G_N_ELEMENTS(signs); i++)
            if (g_utf8_strchr(signs[i].typed, -1, c))
                sign = signs[i].plain;
        if (sign)
            g_string_append(plain, sign);
        else
            g_string_append_unichar(plain, g_unichar_tolower(c));
    }
    return g_string_free(plain, FALSE);
}

static const char *skip_blanks(const char *at)
{
    return at + strspn(at, " ");
}

/* Whether the comma after `whole` digits stands as a thousands separator would. */
static bool groups_thousands(const char *digits, gsize whole)
{
    const char *decimals = digits + whole + 1;
    return whole >= 1 && whole <= 3 && digits[0] != '0' && strspn(decimals, DIGITS) == 3 &&
           decimals[3] != 'e';
}

static gboolean refuse(GError **error, const char *reason)
{
    return fs_fail(error, FS_ERROR_SETTING, NULL, "%s", _(reason));
}

/* Reads digits with at most one decimal mark and an exponent, and no sign. */
static gboolean scan_number(const char **cursor, FsQuantity *number, GError **error)
{
    const char *start = *cursor;
    const gsize whole = strspn(start, DIGITS);
    const char *end = start + whole;
    if ((*end == '.' || *end == ',') && g_ascii_isdigit(end[1]))
        end += 1 + strspn(end + 1, DIGITS);
    else if (*end == '.' && whole > 0)
        end++;
    if (end == start)
        return refuse(error, "is not a number");
    if ((*end == '.' || *end == ',') && g_ascii_isdigit(end[1]))
        return refuse(error, "could be read two ways: write one decimal mark, no thousands "
                             "separator, and blanks between the numbers of a list");
    if (*end == 'e') {
        const char *exponent = end + 1 + (end[1] == '+' || end[1] == '-');
        if (g_ascii_isdigit(*exponent))
            end = exponent + strspn(exponent, DIGITS);
    }
    g_autofree char *digits = g_strdelimit(g_strndup(start, (gsize)(end - start)), ",", '.');
    number->value = g_ascii_strtod(digits, NULL);
    number->grouped = start[whole] == ',' && groups_thousands(start, whole);
    *cursor = end;
    return TRUE;
}

/* The word after a number, which may be empty. */
static char *scan_word(const char **cursor)
{
    const char *start = skip_blanks(*cursor);
    const gsize length = strcspn(start, " " NUMBER_STARTS);
    if (length > 0)
        *cursor = start + length + (g_ascii_isalpha(*start) && start[length] == '.');
    return g_strndup(start, length);
}

static const UnitName *find_unit(const char *word, FsUnit unit)
{
    g_autofree char *spelling = g_strconcat(" ", word, " ", NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(unit_names); i++)
        if (unit_names[i].unit == unit && strstr(unit_names[i].spellings, spelling))
            return &unit_names[i];
    return NULL;
}

/* After degrees, and only there, m and s are minutes and seconds. */
static const UnitName *find_subdivision(const char *word)
{
    if (g_str_equal(word, "m") || g_str_equal(word, "s"))
        word = *word == 'm' ? "min" : "sec";
    return find_unit(word, FS_UNIT_ANGLE);
}

/* Adds the minutes and seconds that follow a number of `first`, as in 26°56'30". */
static gboolean scan_subdivisions(const char **cursor, const UnitName *first, double *value,
                                  GError **error)
{
    double last = *value;
    for (int place = first->place; place > 0;) {
        const char *at = skip_blanks(*cursor);
        FsQuantity part = {0};
        if (!scan_number(&at, &part, NULL))
            break;
        g_autofree char *word = scan_word(&at);
        const UnitName *name = find_subdivision(word);
        if (!name || name->place <= place)
            break;
        if (part.value >= 60 || last != floor(last))
            return refuse(error, "is not an angle: minutes and seconds are below 60, and only the "
                                 "last part has decimals");
        *value += part.value / pow(60, name->place - first->place);
        last = part.value;
        place = name->place;
        *cursor = at;
    }
    return TRUE;
}

static gboolean refuse_unit(GError **error, FsUnit unit)
{
    if (unit == FS_UNIT_NONE)
        return refuse(error, "must be a plain number, with no unit");
    return refuse(error, unit == FS_UNIT_LENGTH
                             ? "is not a length: the units are mm, µm, cm, m and in"
                             : "is not an angle: write it like 26.5, 26°30' or 0.46 rad");
}

static gboolean scan_quantity(const char **cursor, FsUnit unit, FsNotation notation,
                              FsQuantity *quantity, GError **error)
{
    const bool negative = **cursor == '-';
    if (negative || **cursor == '+')
        *cursor = skip_blanks(*cursor + 1);
    if (!scan_number(cursor, quantity, error))
        return FALSE;
    g_autofree char *word = scan_word(cursor);
    if (*word) {
        const UnitName *name = find_unit(word, unit);
        if (!name)
            return refuse_unit(error, unit);
        if (!scan_subdivisions(cursor, name, &quantity->value, error))
            return FALSE;
        quantity->scale = name->scale;
    }
    quantity->value *= *word ? quantity->scale : fs_unit_scale(unit, notation);
    if (!isfinite(quantity->value))
        return refuse(error, "is too large a number");
    if (negative && quantity->value > 0)
        quantity->value = -quantity->value;
    return TRUE;
}

gboolean fs_quantity_parse(const char *text, FsUnit unit, FsNotation notation, GArray *quantities,
                           GError **error)
{
    g_autofree char *plain = plain_spelling(text);
    for (const char *at = skip_blanks(plain); *at; at = skip_blanks(at)) {
        FsQuantity quantity = {0};
        if (!scan_quantity(&at, unit, notation, &quantity, error))
            return FALSE;
        g_array_append_val(quantities, quantity);
        if (at[0] == ',' && at[1] == ' ')
            at++;
        if (*at != ' ' && *at != '\0')
            return unit == FS_UNIT_ANGLE ? refuse_unit(error, unit)
                                         : refuse(error, "is not a number");
    }
    return TRUE;
}

/* NULL if no decimal number times `scale` gives exactly `value`. */
static char *shortest_digits(double value, double scale)
{
    const double number = value / scale;
    for (int digits = 15; digits <= 17; digits++) {
        char format[8];
        char text[G_ASCII_DTOSTR_BUF_SIZE];
        g_snprintf(format, sizeof format, "%%.%dg", digits);
        g_ascii_formatd(text, sizeof text, format, number == 0 ? 0 : number);
        if (g_ascii_strtod(text, NULL) * scale == value)
            return g_strdup(text);
    }
    return NULL;
}

char *fs_quantity_format(double value, FsUnit unit, FsNotation notation)
{
    char *bare = shortest_digits(value, fs_unit_scale(unit, notation));
    if (bare)
        return bare;
    g_autofree char *exact = shortest_digits(value, 1);
    return g_strconcat(exact, unit == FS_UNIT_ANGLE ? " rad" : " mm", NULL);
}

char *fs_quantity_format_rounded(double number, int decimals)
{
    char format[8];
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    if (fabs(number) >= 1e15)
        return g_strdup(g_ascii_formatd(text, sizeof text, "%g", number));
    g_snprintf(format, sizeof format, "%%.%df", decimals);
    gsize length = strlen(g_ascii_formatd(text, sizeof text, format, number));
    while (decimals > 0 && text[length - 1] == '0')
        length--;
    text[length - (text[length - 1] == '.')] = '\0';
    return g_strdup(g_str_equal(text, "-0") ? "0" : text);
}

char *fs_quantity_format_shown(double number)
{
    return fs_quantity_format_rounded(number, fabs(number) < 0.1 ? 6 : 4);
}

double fs_quantity_tidy(double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.14g", value), NULL);
}
