/* Numbers with units, read strictly and written exactly, the same in every locale. */
#pragma once

#include "model/design/setting.h"

/* The habits of the file that a number stands in. */
typedef struct {
    bool inch;          /* a bare length is in inches */
    bool decimal_comma; /* it has shown that its commas are decimal */
} FsNotation;

/* Millimetres or radians in one of what a bare number counts. */
double fs_unit_scale(FsUnit unit, FsNotation notation);

/* "mm", "in", "°" or "". */
const char *fs_unit_symbol(FsUnit unit, FsNotation notation);

typedef struct {
    double value; /* in millimetres or radians */
    double scale; /* of the unit that was typed; 0 if none was */
    bool grouped; /* like 1,234, which might also mean a thousand times as much */
} FsQuantity;

/* Appends an FsQuantity for each number in `text`. Fails with FS_ERROR_SETTING and a message that
 * goes on from the text as its subject: "is not a number". */
gboolean fs_quantity_parse(const char *text, FsUnit unit, FsNotation notation, GArray *quantities,
                           GError **error);

/* The shortest text that reads back as exactly `value`, which is finite. */
char *fs_quantity_format(double value, FsUnit unit, FsNotation notation);

/* A bare number for the eye, with at most `decimals` decimals and no trailing zeros. */
char *fs_quantity_format_rounded(double number, int decimals);

/* Likewise with four decimals, or six for a number below 0.1. */
char *fs_quantity_format_shown(double number);

/* Without the rounding error of a change of unit: 1.5 in is 38.1 mm, not 38.099999999999994. */
double fs_quantity_tidy(double value);
