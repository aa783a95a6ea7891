#include "model/view/palette.h"

#include "model/geometry/vec.h"

typedef struct {
    const char *label;
    unsigned colours[FS_THEME_COUNT];
} Entry;

/* Curves that lie on a painted flank keep clear of the map's blues and red-browns. */
static const Entry entries[FS_ROLE_COUNT] = {
    [FS_ROLE_PROFILE] = {"Profile", {0x232a33, 0xe8ecf1}},
    [FS_ROLE_BLADE] = {"Blade", {0xeaa620, 0xf7bd45}},
    [FS_ROLE_TIP_PATH] = {"Path of the blade's tip", {0x1673c4, 0x62b0f5}},
    [FS_ROLE_CUTTER] = {"Cutter surface", {0xe0a428, 0xf0b53c}},
    [FS_ROLE_CHARACTERISTIC] = {"Current characteristic", {0x00b050, 0x2fe07a}},
    [FS_ROLE_CHARACTERISTICS] = {"Characteristics", {0x0b6b3a, 0x1d9c5b}},
    [FS_ROLE_NET] = {"Parametric net", {0x2b323c, 0x4d5866}},
    [FS_ROLE_CUSP] = {"Cusp edge", {0xd316c6, 0xff62f0}},
    [FS_ROLE_FICTITIOUS] = {"Fictitious sheet", {0x8a5cf0, 0xab8bff}},
    [FS_ROLE_UNDERCUT] = {"Undercut boundary", {0xf5260f, 0xff4b33}},
    [FS_ROLE_DIRECTION_1] = {"Direction of k₁", {0x3d0c73, 0x7a35cc}},
    [FS_ROLE_DIRECTION_2] = {"Direction of k₂", {0x00a05a, 0x00b868}},
    [FS_ROLE_ROLLING_CIRCLE] = {"Rolling circles", {0x0a7f8c, 0x3cc9d6}},
    [FS_ROLE_EPICYCLOID] = {"Extended epicycloid", {0xc2185b, 0xff6fa5}},
    [FS_ROLE_FLATS] = {"Ridges between flats", {0x5b2a86, 0xb98af0}},
    [FS_ROLE_SECTION] = {"Section", {0x4a5565, 0x8794a6}},
    [FS_ROLE_PITCH] = {"Pitch line", {0x7a8594, 0x8d98a7}},
    [FS_ROLE_PROBE] = {"Probe", {0x11151a, 0xffffff}},
    [FS_ROLE_AXIS] = {"Axis", {0x566273, 0x9aa7b8}},
    [FS_ROLE_DIMENSION] = {"Dimension", {0x0b5cff, 0x5fb4ff}},
    [FS_ROLE_CREASE] = {"Edge", {0x20262e, 0x12161b}},
    [FS_ROLE_BASE_CIRCLE] = {"Base circle", {0x008c9e, 0x3fd8e6}},
    [FS_ROLE_ACTION] = {"Line of action", {0xd95700, 0xff8a3d}},
    [FS_ROLE_PATTERN] = {"Contact pattern", {0x2f62c4, 0x4d86e8}},
    [FS_ROLE_COMPOUND] = {"Marking compound", {0xf2cf5b, 0xb89a3a}},
    [FS_ROLE_PATH] = {"Contact path", {0x11151a, 0xffffff}},
    [FS_ROLE_ELLIPSE] = {"Contact ellipse", {0xff7a00, 0xff9526}},
    [FS_ROLE_EDGE_CONTACT] = {"Edge contact", {0xe8112d, 0xff4557}},
    [FS_ROLE_DIG] = {"Tip digs into the fillet", {0xd316c6, 0xff62f0}},
    [FS_ROLE_GHOST] = {"Pinned result", {0x8a2be2, 0xb878ff}},
    [FS_ROLE_VH] = {"V-H check", {0x008a55, 0x35e09a}},
    [FS_ROLE_GLASS] = {"Mate", {0x3f8296, 0x7cc4d8}},
    [FS_ROLE_SCREW_AXIS] = {"Instantaneous screw axis", {0xc2185b, 0xff6fa5}},
    [FS_ROLE_AXODE] = {"Axode", {0x0f9d8a, 0x2fd0b8}},
    [FS_ROLE_MATE_AXODE] = {"Axode of the mate", {0x7a55e0, 0xa98bff}},
    [FS_ROLE_STEEL] = {"Steel", {0xbcc3cc, 0xb0b8c2}},
    [FS_ROLE_MACHINE] = {"Machine", {0x8fb0bf, 0x6f93a4}},
    [FS_ROLE_TOOL_BODY] = {"Cutter head", {0x7f8a99, 0x939fb0}},
    [FS_ROLE_IDLE_BLADE] = {"Blade of the other flank", {0x7d6fb0, 0xa195d6}},
    [FS_ROLE_INK] = {"Text", {0x232a33, 0xe8ecf1}},
    [FS_ROLE_PAPER] = {"Paper", {0xffffff, 0x1c2026}},
    [FS_ROLE_BACKDROP_TOP] = {"Backdrop", {0xfbfcfd, 0x30363f}},
    [FS_ROLE_BACKDROP_BOTTOM] = {"Backdrop", {0xdde2e9, 0x16191e}},
};

FsColour fs_colour_from_hex(unsigned rgb)
{
    return (FsColour){(rgb >> 16U & 0xffU) / 255.0, (rgb >> 8U & 0xffU) / 255.0,
                      (rgb & 0xffU) / 255.0};
}

const char *fs_role_label(FsRole role)
{
    return entries[role].label;
}

FsColour fs_role_colour(FsRole role, FsTheme theme)
{
    return fs_colour_from_hex(entries[role].colours[theme]);
}

static double encode_srgb(double linear)
{
    const double held = CLAMP(linear, 0, 1);
    return held <= 0.0031308 ? 12.92 * held : 1.055 * pow(held, 1 / 2.4) - 0.055;
}

static double cube(double x)
{
    return x * x * x;
}

/* Björn Ottosson's Oklab, in polar form: equal steps look equal. */
static FsColour from_oklch(double lightness, double chroma, double hue)
{
    const double a = chroma * cos(hue);
    const double b = chroma * sin(hue);
    const double l = cube(lightness + 0.3963377774 * a + 0.2158037573 * b);
    const double m = cube(lightness - 0.1055613458 * a - 0.0638541728 * b);
    const double s = cube(lightness - 0.0894841775 * a - 1.2914855480 * b);
    return (FsColour){encode_srgb(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s),
                      encode_srgb(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s),
                      encode_srgb(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s)};
}

FsColour fs_palette_rising(double share)
{
    const double held = CLAMP(share, 0, 1);
    return from_oklch(fs_mix(0.97, 0.38, held), fs_mix(0.07, 0.13, held),
                      fs_radians(fs_mix(100, 285, held)));
}

FsColour fs_palette_diverging(double share)
{
    const double away = fmin(fabs(2 * share - 1), 1);
    const double hue = share < 0.5 ? fs_mix(180, 272, away) : fs_mix(105, 22, away);
    return from_oklch(fs_mix(0.96, 0.45, away), 0.15 * sin(away * 0.6 * G_PI), fs_radians(hue));
}
