/* The tables in which a family declares its settings. The reader, the writer, validation, --set,
 * the side panels and the manual all come from them. */
#pragma once

#include <stdbool.h>

#include "model/geometry/vec.h"

typedef enum {
    FS_SETTING_NUMBER,
    FS_SETTING_INTEGER,
    FS_SETTING_CHOICE,
    FS_SETTING_LIST, /* of numbers */
    FS_SETTING_TEXT,
    FS_SETTING_VECTOR, /* three numbers */
    FS_SETTING_TABLE,  /* rows of numbers, with a bar between rows: "0 0 | 10 2.5" */
} FsSettingType;

typedef enum {
    FS_UNIT_NONE,
    FS_UNIT_LENGTH,
    FS_UNIT_ANGLE,
} FsUnit;

#define FS_CHOICE(index) (1U << (unsigned)(index))

/* Something applies only while a choice setting, which must itself apply, has one of some values.
 * What does not apply is hidden in the panel and never required, but may stay in the file. All
 * zeros is always. */
typedef struct {
    const char *section; /* NULL for the section that holds the setting or group */
    const char *key;
    unsigned choices; /* FS_CHOICE of each value */
} FsWhen;

/* Figures here are in millimetres and degrees, as a file has them. */
typedef struct {
    const char *key;
    const char *label;
    const char *symbol; /* or NULL; the panel lowers what follows "_", as in "X_B" */
    const char *help;   /* one sentence */
    FsSettingType type;
    FsUnit unit;
    FsRange range;   /* of valid values, ends included */
    double fallback; /* when the key is left out; for a choice, its index */
    /* An edit that makes a required setting apply writes its fallback, if that is valid. */
    bool required;
    bool open;    /* a number or integer that is "auto" when left out: see fs_design_is_open */
    double reach; /* a slider runs this far either way from the saved value; 0 is the whole range */
    double relative_reach;      /* or this share of the saved value, if that is farther */
    const char *const *choices; /* NULL-terminated */
    int max_count;              /* of the numbers of a list, or the rows of a table */
    FsVec3 fallback_vector;
    const char *const *columns;  /* of a table, NULL-terminated; all have the unit and the range */
    const char *const *synonyms; /* or NULL; what else a CSV header may call each: "r|radius" */
    int optional_columns;        /* how many of the last a row may leave out; they are then 0 */
    FsWhen when;
} FsSetting;

/* Whether it may be left open. A list of at most one number may be. */
static inline bool fs_setting_may_be_open(const FsSetting *setting)
{
    return setting->open || (setting->type == FS_SETTING_LIST && setting->max_count == 1);
}

/* The number of a table's columns. */
static inline int fs_setting_width(const FsSetting *setting)
{
    int width = 1;
    while (setting->columns[width])
        width++;
    return width;
}

/* Settings that belong under one heading of a panel. */
typedef struct {
    const char *label;
    const FsSetting *settings;
    int count;
    bool advanced; /* starts folded */
    FsWhen when;
} FsSettingGroup;

typedef struct {
    const char *name;   /* "pinion.concave" */
    const char *page;   /* "pinion": a design that has one section of a page has them all */
    const char *flank;  /* "concave", if the section describes one flank; else NULL */
    const char *shared; /* "pinion.cut": a section whose keys hold where this one has none */
    const FsSettingGroup *groups;
    int count;
    /* Above 0, the section is a numbered list of at most so many: [axis.1], [axis.2] and so on.
     * Such a section has no `flank` and no `shared`. */
    int limit;
    bool standing; /* every design has its page, as it does while `when` is given and holds */
    FsWhen when;
} FsSettingSection;
