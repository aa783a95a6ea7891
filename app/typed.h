/* Numbers that are typed into the window. They are read as a file's are, whatever the locale. */
#pragma once

#include "model/design/value.h"

/* What a file would make of the text as a number's value: no comment, and no blanks around it. */
char *fs_typed_trim(const char *text);

/* The reader's message without the path that leads it, for a place beside the setting of that key.
 */
const char *fs_typed_explain(const GError *error, const char *key);

/* A figure that is no setting of a design, such as an option of an export. */
typedef struct {
    FsRange range;
    int decimals;       /* that are shown; with none it must be whole */
    const char *symbol; /* of its unit, which may be typed after it; or NULL */
    FsUnit kind;        /* of the other units that may be */
    double scale;       /* millimetres or radians in one of its own, if it has a kind */
} FsMeasure;

/* `value` is in the measure's own unit. Fails with a sentence that begins with the text. */
gboolean fs_typed_read(const FsMeasure *measure, const char *text, double *value, GError **error);
