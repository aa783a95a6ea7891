#include "model/view/colour-scale.h"

#include <gsl/gsl_statistics_double.h>

#include "model/geometry/tolerance.h"

#define LOW_PERCENTILE 0.03
#define HIGH_PERCENTILE 0.97
/* The share of either half of the scale that runs straight from zero. */
#define STRAIGHT_SHARE 0.27
/* The least and the greatest ratio of a half's two ends. */
#define NARROWEST 1.1
#define WIDEST 100.0
/* Magnitudes below this, in any unit shown here, are rounding error. */
#define NOISE 1e-12
/* A sign that fewer of the values have is no basis for a scale of its own. */
#define LEAST_SUPPORT 0.02

double fs_colouring_value(FsColouring colouring, double k1, double k2)
{
    switch (colouring) {
    case FS_COLOURING_GAUSSIAN:
        return k1 * k2;
    case FS_COLOURING_MEAN:
        return (k1 + k2) / 2;
    case FS_COLOURING_K1:
        return k1;
    case FS_COLOURING_K2:
        return k2;
    default:
        return 0;
    }
}

static double half_share(FsRange half, double magnitude)
{
    if (magnitude < half.min)
        return STRAIGHT_SHARE * magnitude / half.min;
    return fs_mix(STRAIGHT_SHARE, 1, fmin(log(magnitude / half.min) / log(half.max / half.min), 1));
}

double fs_colour_scale_share(const FsColourScale *scale, double value)
{
    if (scale->rising)
        return sqrt(fmin(fmax(value / scale->positive.max, 0), 1));
    return value < 0 ? 0.5 - half_share(scale->negative, -value) / 2
                     : 0.5 + half_share(scale->positive, value) / 2;
}

/* To two significant digits, by `rounding`. */
static double tidy(double magnitude, double (*rounding)(double))
{
    const double digit = pow(10, floor(log10(magnitude)) - 1);
    const double digits = magnitude / digit;
    return (fabs(digits - round(digits)) < 1e-9 ? round(digits) : rounding(digits)) * digit;
}

/* The percentiles of the values of one sign; empty if there are too few. */
static FsRange fit_half(const double *values, int count, double sign)
{
    g_autofree double *magnitudes = g_new(double, (gsize)count);
    size_t kept = 0;
    for (int i = 0; i < count; i++)
        if (isfinite(values[i]) && sign * values[i] > NOISE)
            magnitudes[kept++] = sign * values[i];
    if ((double)kept <= LEAST_SUPPORT * count)
        return FS_EMPTY_RANGE;
    const size_t last = kept - 1;
    const double low =
        gsl_stats_select(magnitudes, 1, kept, (size_t)(LOW_PERCENTILE * (double)last));
    const double high =
        gsl_stats_select(magnitudes, 1, kept, (size_t)ceil(HIGH_PERCENTILE * (double)last));
    return (FsRange){tidy(CLAMP(low, high / WIDEST, high / NARROWEST), floor), tidy(high, ceil)};
}

static void write_tick(FsTick *tick, double value)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    const double magnitude = fabs(value);
    const int power =
        magnitude > 0 && magnitude < 0.999e-3 ? (int)ceil(-log10(magnitude) - 1e-9) : 0;
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%.4g", magnitude * pow(10, power));
    g_snprintf(tick->text, sizeof tick->text, "%s%s%s%s%s", value < 0 ? "−" : "", digits,
               power > 0 ? "·10⁻" : "", power > 9 ? raised[power / 10 % 10] : "",
               power > 0 ? raised[power % 10] : "");
}

static double middle_of(FsRange half)
{
    return tidy(sqrt(half.min * half.max), round);
}

static void set_ticks(FsColourScale *scale)
{
    const FsRange below = scale->negative;
    const FsRange above = scale->positive;
    const double values[] = {-below.max, -middle_of(below), -below.min, 0,
                             above.min,  middle_of(above),  above.max};
    for (guint i = 0; i < G_N_ELEMENTS(values); i++) {
        if (i > 0 && values[i] <= values[i - 1])
            continue;
        FsTick *tick = &scale->ticks[scale->tick_count++];
        tick->share = fs_colour_scale_share(scale, values[i]);
        tick->value = values[i];
        write_tick(tick, values[i]);
    }
}

FsColourScale fs_colour_scale_fit(const double *values, int count)
{
    FsColourScale scale = {
        .kind = FS_SCALE_SIGNED,
        .title = "",
        .unit = "",
        .negative = fit_half(values, count, -1),
        .positive = fit_half(values, count, 1),
    };
    if (scale.negative.max < 0 && scale.positive.max < 0)
        scale.positive = (FsRange){1e-3, 1e-1};
    if (scale.negative.max < 0)
        scale.negative = scale.positive;
    if (scale.positive.max < 0)
        scale.positive = scale.negative;
    set_ticks(&scale);
    return scale;
}

FsColourScale fs_colour_scale_rising(double greatest)
{
    static const double shares[] = {0, 0.04, 0.2, 0.5, 1};
    const double top = tidy(greatest, ceil);
    FsColourScale scale = {
        .kind = FS_SCALE_SIGNED, .title = "", .unit = "", .positive = {0, top}, .rising = true};
    for (guint i = 0; i < G_N_ELEMENTS(shares); i++) {
        const bool inner = shares[i] > 0 && shares[i] < 1;
        const double value = inner ? fs_round_figures(shares[i] * top, 1) : shares[i] * top;
        FsTick *tick = &scale.ticks[scale.tick_count++];
        tick->share = fs_colour_scale_share(&scale, value);
        tick->value = value;
        write_tick(tick, value);
    }
    return scale;
}

void fs_colour_scale_restate(FsColourScale *scale, FsUnits units)
{
    if (scale->kind != FS_SCALE_SIGNED)
        return;
    const double factor = fs_units_show(units, scale->unit).factor;
    scale->units = units;
    for (int i = 0; factor != 1 && i < scale->tick_count; i++) {
        const double value = factor * scale->ticks[i].value;
        if (value != 0)
            write_tick(&scale->ticks[i], copysign(fs_round_figures(fabs(value), 3), value));
    }
}

static void add_swatch(FsColourScale *scale, const char *label, unsigned rgb, int value)
{
    scale->swatches[scale->swatch_count++] = (FsSwatch){label, fs_colour_from_hex(rgb), value};
}

/* The colours here and below follow Okabe and Ito's set for colour-blind readers. Parabolic lies
 * between elliptic and hyperbolic, on the scale as on any surface. */
static FsColourScale list_kinds(void)
{
    FsColourScale scale = {.kind = FS_SCALE_CLASSES, .unit = ""};
    add_swatch(&scale, "Elliptic, K > 0", 0xe6883a, FS_POINT_ELLIPTIC);
    add_swatch(&scale, "Parabolic, K = 0", 0xf3ecb0, FS_POINT_PARABOLIC);
    add_swatch(&scale, "Hyperbolic, K < 0", 0x4a9fd8, FS_POINT_HYPERBOLIC);
    add_swatch(&scale, "Planar", 0xcc79a7, FS_POINT_PLANAR);
    return scale;
}

static FsColourScale list_parts(unsigned present)
{
    static const struct {
        const char *label;
        unsigned rgb;
    } parts[FS_PART_NONE] = {
        [FS_PART_TIP] = {"Tip", 0x2f6fb0},
        [FS_PART_ROUNDING] = {"Edge radius", 0xe69f00},
        [FS_PART_PROTUBERANCE] = {"Protuberance", 0xcc79a7},
        [FS_PART_EDGE] = {"Main edge", 0x8fcdf0},
        [FS_PART_RELIEF] = {"Tip relief", 0xf0e442},
    };
    FsColourScale scale = {.kind = FS_SCALE_CLASSES, .unit = ""};
    for (FsBladePart part = 0; part < FS_PART_NONE; part++)
        if (present >> part & 1U)
            add_swatch(&scale, parts[part].label, parts[part].rgb, (int)part);
    return scale;
}

/* `values` are those of the working flank, and `parts` has a bit for each part of the blade. */
static FsColourScale make_scale(FsColouring colouring, const double *values, int count,
                                unsigned parts)
{
    FsColourScale scale = {.kind = FS_SCALE_NONE, .unit = ""};
    if (colouring == FS_COLOURING_KIND) {
        scale = list_kinds();
    } else if (colouring == FS_COLOURING_PART) {
        scale = list_parts(parts);
    } else if (colouring != FS_COLOURING_PLAIN) {
        scale = fs_colour_scale_fit(values, count);
        scale.unit = colouring == FS_COLOURING_GAUSSIAN ? "1/mm²" : "1/mm";
    }
    scale.colouring = colouring;
    scale.title = fs_colouring_term(colouring)->label;
    return scale;
}

FsColourScale fs_colour_scale_for_tooth(const FsTooth *tooth, FsColouring colouring)
{
    const FsGridSize size = tooth->size;
    g_autofree double *values = g_new(double, (gsize)(FS_SIDES * size.rows * size.cols));
    int count = 0;
    unsigned parts = 0;
    for (int side = 0; side < FS_SIDES; side++) {
        const FsEdge *edge = &tooth->process.cuts[side].edge;
        for (int i = 0; i < edge->count; i++)
            parts |= 1U << edge->segments[i].part;
        for (int i = 0; i < size.rows * size.cols; i++) {
            const FsPoint *point = &tooth->flanks[side].points[i];
            if (fs_blade_part_is_flank(point->part))
                values[count++] = fs_colouring_value(colouring, point->k1, point->k2);
        }
    }
    return make_scale(colouring, values, count, parts);
}

FsColourScale fs_colour_scale_for_mesh(const FsMesh *mesh, FsColouring colouring)
{
    g_autofree double *values = g_new(double, mesh->vertices->len);
    int count = 0;
    unsigned parts = 0;
    for (guint i = 0; i < mesh->vertices->len; i++) {
        const FsVertex *vertex = fs_mesh_vertex(mesh, i);
        parts |= 1U << vertex->part;
        if (fs_blade_part_is_flank(vertex->part) &&
            fmax(vertex->k1, -vertex->k2) < FS_MAX_CURVATURE)
            values[count++] = fs_colouring_value(colouring, vertex->k1, vertex->k2);
    }
    return make_scale(colouring, values, count, parts);
}

double fs_colour_scale_place(const FsColourScale *scale, double k1, double k2, FsBladePart part)
{
    if (part == FS_PART_NONE || scale->kind == FS_SCALE_NONE)
        return FS_UNPAINTED;
    if (scale->kind == FS_SCALE_SIGNED)
        return fs_colour_scale_share(scale, fs_colouring_value(scale->colouring, k1, k2));
    const int value =
        scale->colouring == FS_COLOURING_KIND ? (int)fs_point_kind(k1, k2) : (int)part;
    for (int i = 0; i < scale->swatch_count; i++)
        if (scale->swatches[i].value == value)
            return (i + 0.5) / scale->swatch_count;
    return FS_UNPAINTED;
}

FsColour fs_colour_scale_colour(const FsColourScale *scale, double share)
{
    if (share < 0 || scale->kind == FS_SCALE_NONE)
        return fs_role_colour(FS_ROLE_STEEL, FS_THEME_LIGHT);
    if (scale->kind == FS_SCALE_SIGNED)
        return scale->rising ? fs_palette_rising(share) : fs_palette_diverging(share);
    return scale->swatches[MIN((int)(share * scale->swatch_count), scale->swatch_count - 1)].colour;
}
