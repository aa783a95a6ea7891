/* Designated initializers that take their count from an array. */
#pragma once

#include "model/design/setting.h"

/* Of an FsSettingGroup. */
#define FS_GROUP(heading, table)                                                                   \
    .label = (heading), .settings = (table), .count = G_N_ELEMENTS(table)

/* Of an FsSettingSection. */
#define FS_SECTION(own, on_page, table)                                                            \
    .name = (own), .page = (on_page), .groups = (table), .count = G_N_ELEMENTS(table)
