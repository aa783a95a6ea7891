/* A table setting from the CSV that spreadsheets and measuring machines write. */
#pragma once

#include "model/design/value.h"

/* The table's value, as text for a file in that notation. Whatever could be read two ways is
 * refused, with `origin` and its line. */
char *fs_csv_transcribe(const FsSetting *setting, FsNotation notation, GBytes *csv,
                        const char *origin, GError **error);
