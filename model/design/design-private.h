/* What the files of this folder share. The text is the truth: every value is read from it, and an
 * edit is made in a copy of it, so what is saved always reads back the same. */
#pragma once

#include "model/design/design.h"
#include "model/design/ini.h"

/* What a design holds in one slot. */
typedef struct {
    const FsIniLine *line; /* NULL if the key is left out */
    int first, count;      /* in the design's numbers */
} FsHeld;

struct FsDesign {
    FsIni *ini;
    const FsFamily *family;
    FsNotation notation;
    char *name;
    GArray *slots;   /* FsSlot */
    FsHeld *held;    /* one for each slot */
    GArray *numbers; /* double */
};

/* Checks the whole text against its family's tables. Takes `ini`. `form` is NULL for the
 * family that the text names. */
FsDesign *fs_design_from_ini(FsIni *ini, const FsFamily *form, GError **error);

/* Likewise for an edited copy of the text of `before`. A required setting that has come to apply
 * is given its fallback. */
FsDesign *fs_design_from_edit(FsIni *ini, const FsDesign *before, GError **error);

/* The setting that a path names, or NULL with FS_ERROR_SETTING. */
const FsSetting *fs_design_setting_at(const FsDesign *design, const char *path, GError **error);

/* Fails if that section's `format` is later than `newest`. */
gboolean fs_design_check_format(const FsIni *ini, const char *section, int newest, GError **error);

/* Fails if an earlier line has the same key. `path` names it. */
gboolean fs_design_check_unique(const FsIni *ini, const FsIniLine *line, const char *path,
                                GError **error);

/* Checks the format, and returns the family that the text names. */
const FsFamily *fs_design_family_of(const FsIni *ini, GError **error);

/* The line's setting, if its value is numbers with a comma inside one of them; else NULL. */
const FsSetting *fs_design_setting_with_comma(const GArray *slots, const FsIniLine *line);

FsNotation fs_design_notation_of(const FsIni *ini, const GArray *slots);

/* Applies assignments, "section.key=value", to text that has not been checked yet. */
gboolean fs_design_assign(FsIni *ini, const char *const *assignments, GError **error);
