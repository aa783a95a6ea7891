/* A machine program as a list of moves, and its text for a control. */
#pragma once

#include "model/design/design.h"
#include "model/export/digits.h"

/* An axis that a move leaves where it is. */
#define FS_NC_STAY ((double)NAN)

/* Millimetres and radians. */
typedef struct {
    double x, y, z, a, c;
} FsNcPosition;

#define FS_NC_NOWHERE ((FsNcPosition){FS_NC_STAY, FS_NC_STAY, FS_NC_STAY, FS_NC_STAY, FS_NC_STAY})

/* What every family that writes programs asks in its section [machine]. */
typedef struct {
    double feed;          /* mm/min */
    double spindle_speed; /* 1/min */
    double clearance;
} FsNcCutting;

#define FS_NC_SETTING_COUNT 3
extern const FsSetting fs_nc_settings[FS_NC_SETTING_COUNT];
FsNcCutting fs_nc_cutting(const FsDesign *design);

typedef struct FsNcProgram FsNcProgram;

/* `name` is static, and of capital letters only. The program begins with the design's name. */
FsNcProgram *fs_nc_program_new(const char *name, const FsDesign *design);
void fs_nc_program_free(FsNcProgram *program);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsNcProgram, fs_nc_program_free)

/* Comments before the first move head the program. */
void fs_nc_comment(FsNcProgram *program, const char *text);
void fs_nc_rapid(FsNcProgram *program, FsNcPosition to);

/* `length` is how far the tool moves against the work, and so sets the time. */
void fs_nc_feed(FsNcProgram *program, FsNcPosition to, double length);

/* ISO G-code with inverse-time feed, and Heidenhain plain language. */
GBytes *fs_nc_to_iso(const FsNcProgram *program);
GBytes *fs_nc_to_heidenhain(const FsNcProgram *program);

/* Adds any text as comment lines between `open` and `close`, in characters that no control acts on.
 * A line that continues another begins with dots, so that no word of the text can lead one. */
void fs_nc_append_comment(GString *out, const char *open, const char *text, const char *close);

/* "Design: " and the design's name. */
char *fs_nc_title(const FsDesign *design);
