#pragma once

#include "model/families/bevel/bevel.h"

#define FS_BEVEL_SECTION_COUNT 7

extern const FsSettingSection fs_bevel_sections[FS_BEVEL_SECTION_COUNT];
