/* Where the numbers of the setting tables lie in the family's structs. */
#pragma once

#include "model/families/bevel/bevel.h"

typedef struct {
    const char *key;
    glong offset; /* of the first double */
    int count;    /* more than 1 for a list */
    FsUnit unit;
} FsField;

/* Each ends with a NULL key. The whole numbers and the hand are not among them. */
extern const FsField fs_bevel_blank_fields[];
extern const FsField fs_bevel_cut_fields[];
