/* Findings that do not stop the cut. */
#pragma once

#include "model/contact/contact.h"
#include "model/envelope/recut.h"

typedef struct {
    const char *code; /* static, such as "undercut" */
    char *section;    /* of the design that it concerns, such as "pinion.concave" */
    char *message;    /* a whole sentence */
} FsWarning;

/* An empty array of FsWarning. */
GArray *fs_warnings_new(void);

void fs_warn(GArray *warnings, const char *code, const char *section, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* Undercut, a tool that comes back, pointed teeth and stock left. */
void fs_warn_of_tooth(GArray *warnings, const FsTooth *tooth, const FsRecut recuts[FS_SIDES]);

/* Edge contact, a tip in a fillet or a root, teeth that bind, and too short a contact. */
void fs_warn_of_contact(GArray *warnings, const FsContact *contact);
