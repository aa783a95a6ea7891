/* The value of one setting, read from text and checked against the setting's table. */
#pragma once

#include "model/design/quantity.h"

/* How a setting that is left open is written. */
#define FS_OPEN_WORD "auto"

/* Numbers in millimetres and radians: one for a number, an integer or the index of a choice. */
typedef struct {
    const double *values; /* borrowed */
    int count;
} FsNumbers;

/* Appends to `numbers`, an array of double; a text setting has none. Fails with FS_ERROR_SETTING,
 * blaming `path`. */
gboolean fs_value_parse(const FsSetting *setting, const char *path, const char *text,
                        FsNotation notation, GArray *numbers, GError **error);

/* Text that reads back as exactly these numbers, if they are valid for the setting at all. */
char *fs_value_format(const FsSetting *setting, FsNumbers numbers, FsNotation notation);

/* What was typed in one notation, as text for a file in another. Fails as fs_value_parse does. */
char *fs_value_transcribe(const FsSetting *setting, const char *path, const char *text,
                          FsNotation typed, FsNotation file, GError **error);

/* The valid values in words: "0 to 45°", "left or right". */
char *fs_value_describe_range(const FsSetting *setting, FsNotation notation);

/* A figure of the setting's table, in millimetres or radians. */
double fs_value_from_table(const FsSetting *setting, double figure);

bool fs_numbers_equal(FsNumbers a, FsNumbers b);
