/* One colour and one name for each kind of thing, shared by the 3D view and every plot. */
#pragma once

/* sRGB, each from 0 to 1, as Cairo takes them. */
typedef struct {
    double red, green, blue;
} FsColour;

typedef enum {
    FS_THEME_LIGHT,
    FS_THEME_DARK,
    FS_THEME_COUNT,
} FsTheme;

typedef enum {
    /* Curves, and the sheets that they lie on. */
    FS_ROLE_PROFILE,
    FS_ROLE_BLADE,
    FS_ROLE_TIP_PATH,
    FS_ROLE_CUTTER,
    FS_ROLE_CHARACTERISTIC,
    FS_ROLE_CHARACTERISTICS,
    FS_ROLE_NET,
    FS_ROLE_CUSP,
    FS_ROLE_FICTITIOUS,
    FS_ROLE_UNDERCUT,
    FS_ROLE_DIRECTION_1,
    FS_ROLE_DIRECTION_2,
    FS_ROLE_ROLLING_CIRCLE,
    FS_ROLE_EPICYCLOID,
    FS_ROLE_FLATS,
    FS_ROLE_SECTION,
    FS_ROLE_PITCH,
    FS_ROLE_PROBE,
    FS_ROLE_AXIS,
    FS_ROLE_DIMENSION,
    FS_ROLE_CREASE,
    FS_ROLE_BASE_CIRCLE,
    FS_ROLE_ACTION,
    /* Contact. */
    FS_ROLE_PATTERN,
    FS_ROLE_COMPOUND,
    FS_ROLE_PATH,
    FS_ROLE_ELLIPSE,
    FS_ROLE_EDGE_CONTACT,
    FS_ROLE_DIG,
    FS_ROLE_GHOST,
    FS_ROLE_VH,
    FS_ROLE_GLASS,
    FS_ROLE_SCREW_AXIS,
    FS_ROLE_AXODE,
    FS_ROLE_MATE_AXODE,
    /* Solids. */
    FS_ROLE_STEEL,
    FS_ROLE_MACHINE,
    FS_ROLE_TOOL_BODY,
    FS_ROLE_IDLE_BLADE,
    /* The page. */
    FS_ROLE_INK,
    FS_ROLE_PAPER,
    FS_ROLE_BACKDROP_TOP,
    FS_ROLE_BACKDROP_BOTTOM,
    FS_ROLE_COUNT,
} FsRole;

/* As a key names it. */
const char *fs_role_label(FsRole role);
FsColour fs_role_colour(FsRole role, FsTheme theme);

/* The diverging map at `share`, from 0 to 1: deep blue, pale at one half, deep red. Its lightness
 * falls evenly to either hand, and blue against red-brown survives colour blindness. */
FsColour fs_palette_diverging(double share);

/* The map for a magnitude: pale at 0 and deep blue at 1, falling evenly in lightness. */
FsColour fs_palette_rising(double share);

FsColour fs_colour_from_hex(unsigned rgb);
