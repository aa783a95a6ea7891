/* Finding one's way in a family's setting tables. Every family also has the section [design]. */
#pragma once

#include "model/design/setting.h"

#define FS_DESIGN_SECTION "design"
#define FS_FORMAT 1

typedef struct FsFamily FsFamily;

/* One setting of one section: the place of one value. */
typedef struct {
    const FsSettingSection *section;
    const FsSetting *setting;
} FsSlot;

/* [design], whose keys are format, kind, name and units. */
const FsSettingSection *fs_schema_design_section(void);

/* An array of FsSlot: those of [design], then those of the family, if one is given. */
GArray *fs_schema_slots(const FsFamily *family);

/* Whether what is written in the section called `name` holds for `section`: it is that section, or
 * the one that it shares. */
bool fs_schema_section_reads(const FsSettingSection *section, const char *name);

/* The index of the first slot, from `from` on, that reads this key of this section; any key, if
 * `key` is NULL. −1 if there is none. */
int fs_schema_find(const GArray *slots, int from, const char *section, const char *key);

/* Like fs_schema_find from the start, but fails with FS_ERROR_SETTING and the nearest known
 * name. */
int fs_schema_require(const GArray *slots, const char *section, const char *key, GError **error);
