/* From settings as structs back to a design. */
#pragma once

#include "model/families/bevel/bevel.h"

/* The design with those settings of one cut changed in which `after` differs from `before`. */
FsDesign *fs_bevel_rewrite_cut(FsDesign *design, const FsBevelMember *before,
                               const FsBevelMember *after, int side, GError **error);

/* Appends the sections of a member, in millimetres and degrees. */
void fs_bevel_append_member(GString *text, const FsBevelMember *member);

/* Appends one `key = value` line of a section of the bevel family. */
void fs_bevel_append_number(GString *text, const char *key, FsUnit unit, double value);
