/* Machines that the user defines: any edge on any chain of axes. docs/custom.md describes them. */
#pragma once

#include "model/envelope/open/sheet.h"
#include "model/result.h"

extern const FsFamily fs_custom_family;

/* The envelope of a custom design that is no gear; NULL for any other result. */
const FsSheet *fs_custom_sheet(const FsResult *result);

/* A custom design that cuts the same teeth as one member of a result of any family. */
FsDesign *fs_custom_from_member(const FsResult *result, int member, GError **error);
