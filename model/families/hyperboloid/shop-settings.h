/* The settings of the shop: the end mill, its machine, roughing, and the load that they allow for.
 */
#pragma once

#include "model/design/setting.h"

extern const FsSettingGroup fs_hyperboloid_tool_groups[1];
extern const FsSettingGroup fs_hyperboloid_machine_groups[2];
extern const FsSettingGroup fs_hyperboloid_roughing_groups[1];
extern const FsSettingGroup fs_hyperboloid_load_groups[2];
