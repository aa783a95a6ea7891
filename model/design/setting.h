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
} FsSettingType;

typedef enum {
    FS_UNIT_NONE,
    FS_UNIT_LENGTH,
    FS_UNIT_ANGLE,
} FsUnit;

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
    bool required;
    double reach; /* a slider runs this far either way from the saved value; 0 is the whole range */
    double relative_reach;      /* or this share of the saved value, if that is farther */
    const char *const *choices; /* NULL-terminated */
    int max_count;              /* of a list */
} FsSetting;

/* Settings that belong under one heading of a panel. */
typedef struct {
    const char *label;
    const FsSetting *settings;
    int count;
    bool advanced; /* starts folded */
} FsSettingGroup;

typedef struct {
    const char *name;   /* "pinion.concave" */
    const char *page;   /* "pinion": a design that has one section of a page has them all */
    const char *flank;  /* "concave", if the section describes one flank; else NULL */
    const char *shared; /* "pinion.cut": a section whose keys hold where this one has none */
    const FsSettingGroup *groups;
    int count;
} FsSettingSection;
