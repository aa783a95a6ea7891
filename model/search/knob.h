/* A numeric setting that a search or a sweep turns. Of a list it is the first number. */
#pragma once

#include "model/design/design.h"

typedef struct {
    char path[96];
    FsSectionName section; /* the first that reads the path */
    const FsSetting *setting;
} FsKnob;

bool fs_setting_is_numeric(const FsSetting *setting);
FsKnob fs_knob_of(FsSlot slot);

/* Fails with FS_ERROR_SETTING if the design has no such setting, or if it is no number. */
gboolean fs_knob_find(const FsDesign *design, const char *path, FsKnob *knob, GError **error);

/* Values are in millimetres and radians. One that is left open has the value that it comes to. */
double fs_knob_get(const FsKnob *knob, const FsDesign *design);
FsDesign *fs_knob_turn(const FsKnob *knob, const FsDesign *design, double value, GError **error);

/* With the unit that the design's file counts in: "10.74°". */
char *fs_knob_describe(const FsKnob *knob, const FsDesign *design, double value);

typedef struct {
    FsKnob knob;
    char *from, *to; /* all the numbers, with their unit */
} FsChange;

/* An array of FsChange: the numeric settings in which two designs of one family differ. */
GArray *fs_design_changes(const FsDesign *before, const FsDesign *after);
