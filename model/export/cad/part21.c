#include "model/export/cad/part21.h"

#include <string.h>

enum {
    LIST_LINE = 12, /* entries */
    POINT_DECIMALS = 8,
    REAL_DECIMALS = 13
};

/* Characters. The standard allows a string 32769 bytes, and one character may take 16. */
#define LONGEST_STRING 1000

static FsDigits format_real(double value, int decimals)
{
    FsDigits real = fs_digits_fixed(value, decimals);
    for (gsize end = strlen(real.text); real.text[end - 1] == '0'; end--)
        real.text[end - 1] = '\0';
    return real;
}

FsDigits fs_part21_real(double value)
{
    return format_real(value, REAL_DECIMALS);
}

int fs_part21_add(FsPart21 *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_string_append_printf(file->text, "#%d=", ++file->count);
    g_string_append_vprintf(file->text, format, arguments);
    g_string_append(file->text, ";\n");
    va_end(arguments);
    return file->count;
}

int fs_part21_point(FsPart21 *file, FsVec3 point)
{
    return fs_part21_add(
        file, "CARTESIAN_POINT('',(%s,%s,%s))", format_real(point.x, POINT_DECIMALS).text,
        format_real(point.y, POINT_DECIMALS).text, format_real(point.z, POINT_DECIMALS).text);
}

static int add_direction(FsPart21 *file, FsVec3 vector)
{
    const FsVec3 unit = fs_unit(vector);
    return fs_part21_add(file, "DIRECTION('',(%s,%s,%s))", fs_part21_real(unit.x).text,
                         fs_part21_real(unit.y).text, fs_part21_real(unit.z).text);
}

int fs_part21_placement(FsPart21 *file, FsVec3 origin, FsVec3 z, FsVec3 x)
{
    const int point = fs_part21_point(file, origin);
    const int axis = add_direction(file, z);
    const int reference = add_direction(file, x);
    return fs_part21_add(file, "AXIS2_PLACEMENT_3D('',#%d,#%d,#%d)", point, axis, reference);
}

int fs_part21_line(FsPart21 *file, FsVec3 from, FsVec3 to)
{
    const int point = fs_part21_point(file, from);
    const int vector =
        fs_part21_add(file, "VECTOR('',#%d,1.)", add_direction(file, fs_sub(to, from)));
    return fs_part21_add(file, "LINE('',#%d,#%d)", point, vector);
}

/* On the axis, level with a point and with x toward it. */
static int place_on_axis(FsPart21 *file, FsVec3 point, double up)
{
    return fs_part21_placement(file, fs_vec3(0, 0, point.z), fs_vec3(0, 0, up),
                               fs_vec3(point.x, point.y, 0));
}

int fs_part21_circle(FsPart21 *file, FsVec3 start)
{
    return fs_part21_add(file, "CIRCLE('',#%d,%s)", place_on_axis(file, start, 1),
                         fs_part21_real(fs_radius(start)).text);
}

int fs_part21_revolution(FsPart21 *file, FsVec3 from, FsVec3 to, bool *forward)
{
    const double rise = to.z - from.z;
    const double spread = fs_radius(to) - fs_radius(from);
    const FsDigits radius = fs_part21_real(fs_radius(from));
    if (fabs(rise) < FS_PART21_LEVEL) {
        *forward = spread < 0;
        return fs_part21_add(file, "PLANE('',#%d)", place_on_axis(file, from, 1));
    }
    *forward = rise > 0;
    if (fabs(spread) < FS_PART21_LEVEL)
        return fs_part21_add(file, "CYLINDRICAL_SURFACE('',#%d,%s)", place_on_axis(file, from, 1),
                             radius.text);
    return fs_part21_add(file, "CONICAL_SURFACE('',#%d,%s,%s)",
                         place_on_axis(file, from, copysign(1, spread * rise)), radius.text,
                         fs_part21_real(atan2(fabs(spread), fabs(rise))).text);
}

static const char *separator(int index)
{
    if (index == 0)
        return "";
    return index % LIST_LINE == 0 ? ",\n" : ",";
}

char *fs_part21_list(const int *numbers, int count, int stride)
{
    GString *list = g_string_new("(");
    for (int i = 0; i < count; i++)
        g_string_append_printf(list, "%s#%d", separator(i), numbers[(ptrdiff_t)i * stride]);
    return g_string_free(g_string_append_c(list, ')'), FALSE);
}

/* The distinct knots, or how often each counts. */
static char *list_knots(const FsBasis *basis, bool multiplicities)
{
    const int degree = fs_basis_degree(basis);
    const int last = fs_basis_count(basis) - degree;
    GString *list = g_string_new("(");
    for (int i = 0; i <= last; i++) {
        g_string_append(list, separator(i));
        if (multiplicities)
            g_string_append_printf(list, "%d", i == 0 || i == last ? degree + 1 : 1);
        else
            g_string_append(list,
                            fs_part21_real(fs_basis_knot(basis, i) - fs_basis_knot(basis, 0)).text);
    }
    return g_string_free(g_string_append_c(list, ')'), FALSE);
}

int fs_part21_spline(FsPart21 *file, const FsBasis *basis, const int *points)
{
    g_autofree char *controls = fs_part21_list(points, fs_basis_count(basis), 1);
    g_autofree char *counts = list_knots(basis, true);
    g_autofree char *knots = list_knots(basis, false);
    return fs_part21_add(
        file, "B_SPLINE_CURVE_WITH_KNOTS('',%d,%s,.UNSPECIFIED.,.F.,.F.,\n%s,%s,.UNSPECIFIED.)",
        fs_basis_degree(basis), controls, counts, knots);
}

int fs_part21_surface(FsPart21 *file, const FsBasis *u, const FsBasis *v, const int *points)
{
    g_autoptr(GString) net = g_string_new(NULL);
    for (int i = 0; i < fs_basis_count(u); i++) {
        g_autofree char *column = fs_part21_list(points + i, fs_basis_count(v), fs_basis_count(u));
        g_string_append_printf(net, "%s\n%s", i > 0 ? "," : "", column);
    }
    g_autofree char *u_counts = list_knots(u, true);
    g_autofree char *v_counts = list_knots(v, true);
    g_autofree char *u_knots = list_knots(u, false);
    g_autofree char *v_knots = list_knots(v, false);
    return fs_part21_add(file,
                         "B_SPLINE_SURFACE_WITH_KNOTS('',%d,%d,(%s),.UNSPECIFIED.,.F.,.F.,.F.,\n"
                         "%s,%s,\n%s,\n%s,.UNSPECIFIED.)",
                         fs_basis_degree(u), fs_basis_degree(v), net->str, u_counts, v_counts,
                         u_knots, v_knots);
}

/* Apostrophes and backslashes go by their codes too: readers that split a file by its punctuation
 * trip over the doubled forms. */
char *fs_part21_quote(const char *text)
{
    GString *quoted = g_string_new("'");
    for (int count = 0; *text && count < LONGEST_STRING; text = g_utf8_next_char(text), count++) {
        const gunichar code = g_utf8_get_char(text);
        if (code >= ' ' && code <= '~' && code != '\'' && code != '\\')
            g_string_append_c(quoted, (char)code);
        else if (code <= 0xffff)
            g_string_append_printf(quoted, "\\X2\\%04X\\X0\\", code);
        else
            g_string_append_printf(quoted, "\\X4\\%08X\\X0\\", code);
    }
    return g_string_free(g_string_append_c(quoted, '\''), FALSE);
}
