/* What is found beyond the teeth. Tool paths are slow, and are made when first asked for. */
#pragma once

#include "model/families/hyperboloid/interference.h"
#include "model/families/hyperboloid/roughing.h"

gboolean fs_hyperboloid_find(FsResult *result, const FsResult *previous, GError **error);

const FsInterference *fs_hyperboloid_interference(const FsResult *result);

/* Of a member of the result, which owns them. Any thread may ask. The disk's path is NULL for a
 * conjugate pinion. */
const FsMilling *fs_hyperboloid_milling(const FsResult *result, int member);
const FsDiskPath *fs_hyperboloid_disk_path(const FsResult *result, int member);

/* The tooth on the default grid, so that no path depends on the size of a table. */
const FsTooth *fs_hyperboloid_milled_tooth(const FsResult *result, int member);
