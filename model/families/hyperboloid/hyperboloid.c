#include "model/families/hyperboloid/hyperboloid.h"

#include "model/families/hyperboloid/findings.h"

const FsFamily fs_hyperboloid_family = {
    .kind = "hyperboloid",
    .label = "Hyperboloid gears",
    .sections = fs_hyperboloid_sections,
    .section_count = FS_HYPERBOLOID_SECTION_COUNT,
    .plan = fs_hyperboloid_plan,
    .automatic = fs_hyperboloid_automatic,
    .find = fs_hyperboloid_find,
    .default_member = "gear",
    .display = &fs_hyperboloid_display,
    .tables = fs_hyperboloid_tables,
    .formats = fs_hyperboloid_formats,
    .report = fs_hyperboloid_report,
};
