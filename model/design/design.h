/* A design: the values of one family's settings, and the text that they came from.
 * Immutable and reference-counted, so that threads and the undo history can share it.
 * A path is "section.key", such as "pinion.concave.blade_angle". */
#pragma once

#include "model/design/setting.h"

typedef struct FsDesign FsDesign;
typedef struct FsFamily FsFamily;

/* `origin` names the text in messages. */
FsDesign *fs_design_parse(GBytes *bytes, const char *origin, GError **error);
FsDesign *fs_design_read(const char *filename, GError **error);
char *fs_design_to_text(const FsDesign *design);
gboolean fs_design_write(const FsDesign *design, const char *filename, GError **error);

FsDesign *fs_design_ref(FsDesign *design);
void fs_design_unref(FsDesign *design);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsDesign, fs_design_unref)

const FsFamily *fs_design_get_family(const FsDesign *design);
const char *fs_design_get_name(const FsDesign *design);
bool fs_design_has_page(const FsDesign *design, const char *page);

/* Values in millimetres and radians. The key must be in the family's table. */
double fs_design_number(const FsDesign *design, const char *section, const char *key);
int fs_design_integer(const FsDesign *design, const char *section, const char *key);
int fs_design_choice(const FsDesign *design, const char *section, const char *key);
const char *fs_design_text(const FsDesign *design, const char *section, const char *key);

typedef struct {
    const double *values; /* borrowed from the design */
    int count;
} FsNumbers;

FsNumbers fs_design_list(const FsDesign *design, const char *section, const char *key);

/* Each returns a new design, or NULL with FS_ERROR_SETTING. A set on a shared section overrides
 * the sections that draw on it. `text` is read as in a file; numbers are millimetres and radians.
 */
FsDesign *fs_design_with_text(const FsDesign *design, const char *path, const char *text,
                              GError **error);
FsDesign *fs_design_with_numbers(const FsDesign *design, const char *path, FsNumbers numbers,
                                 GError **error);
