/* Findings that do not stop the cut. */
#pragma once

#include "model/envelope/tooth.h"

typedef struct {
    const char *code; /* static: "undercut", "pointed", "stock" */
    char *section;    /* of the design that it concerns, such as "pinion.concave" */
    char *message;    /* a whole sentence */
} FsWarning;

/* An empty array of FsWarning. */
GArray *fs_warnings_new(void);

void fs_warn(GArray *warnings, const char *code, const char *section, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* Undercut, pointed teeth and stock left. */
void fs_warn_of_tooth(GArray *warnings, const FsTooth *tooth);
