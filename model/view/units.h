/* Lengths as the user wants to read them. Results, plots and files hold millimetres all the same;
 * only their lettering changes. */
#pragma once

typedef enum {
    FS_UNITS_OWN, /* settings in their file's unit, and all else in millimetres */
    FS_UNITS_MM,
    FS_UNITS_INCH,
} FsUnits;

typedef struct {
    const char *symbol;
    double factor; /* from a figure in the first unit to one in this */
} FsShownUnit;

/* What stands for `symbol`, such as "mm" or "1/mm²". What has no length in it stands for itself. */
FsShownUnit fs_units_show(FsUnits units, const char *symbol);

/* Converts each figure in `text` that a unit of length follows, with no digit lost. Figures share
 * a unit if ", ", " to " or " × " joins them, or at the start of the text blanks alone; so does one
 * in brackets two blanks after it. NULL stays NULL. */
char *fs_units_restate(FsUnits units, const char *text);

/* The same, in place of a string that is NULL or allocated. */
void fs_units_restate_in_place(FsUnits units, char **text);
