/* The manual's list of a family's settings, made from its tables. */
#pragma once

#include "model/design/schema.h"

/* Markdown. With no family it is that of [design]. */
char *fs_reference_markdown(const FsFamily *family);
