/* Finding one's way in a family's setting tables. Every family also has the section [design]. */
#pragma once

#include "model/design/ini.h"
#include "model/design/setting.h"

#define FS_DESIGN_SECTION "design"
#define FS_FORMAT 1

typedef struct FsFamily FsFamily;

/* One setting of one section: the place of one value. */
typedef struct {
    const FsSettingSection *section;
    const FsSetting *setting;
    int number; /* from 1 in a numbered section; else 0 */
    const FsSettingGroup *group;
} FsSlot;

/* The name of one section, such as "gear" or "axis.2". */
typedef struct {
    char text[64];
} FsSectionName;

/* A `number` of 0 gives the name itself. */
FsSectionName fs_section_name(const char *name, int number);

/* The number in `name`, if that names one of a numbered section, whatever its limit; else 0. */
int fs_schema_number_in(const FsSettingSection *section, const char *name);

/* [design], whose keys are format, kind, name and units. */
const FsSettingSection *fs_schema_design_section(void);

/* An array of FsSlot: those of [design], then those of the family, if one is given. A
 * numbered section has its first. */
GArray *fs_schema_slots(const FsFamily *family);

/* Likewise, with each numbered section as far as the text or the name `also` counts it. */
GArray *fs_schema_slots_in(const FsFamily *family, const FsIni *ini, const char *also);

/* Fails with FS_ERROR_SETTING if `name` lies past the limit of a numbered section. */
gboolean fs_schema_check_limit(const FsFamily *family, const char *name, GError **error);

/* Whether what is written in the section called `name` holds for `section`: it is that section, or
 * the one that it shares, or one of its numbers. */
bool fs_schema_section_reads(const FsSettingSection *section, const char *name);

/* The index of the first slot, from `from` on, that reads this key of this section; any key, if
 * `key` is NULL. −1 if there is none. */
int fs_schema_find(const GArray *slots, int from, const char *section, const char *key);

/* Like fs_schema_find from the start, but fails with FS_ERROR_SETTING and the nearest known
 * name. */
int fs_schema_require(const GArray *slots, const char *section, const char *key, GError **error);
