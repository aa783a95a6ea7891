/* The exact points of one band. A fit asks for most of them several times, so they are kept. */
#pragma once

#include "model/export/cad/shell.h"

typedef enum {
    FS_FIT_HOLDS,
    FS_FIT_CROWDED, /* it would do better with the band halved */
    FS_FIT_LEAPS,   /* the sections do, just after `fault` */
    FS_FIT_TORN,    /* a patch misses its rail, which is near enough but runs at another pace */
    FS_FIT_UNSOLVED,
    FS_FIT_STRAYED, /* a section has other arcs than its band: a narrow band was overlooked */
    FS_FIT_TOO_LARGE,
} FsFitStatus;

typedef struct {
    const FsShell *shell;
    const FsBand *band;
    GHashTable *sections;
    FsFitStatus status; /* of the first point that could not be had */
    double fault;       /* its face */
} FsExact;

/* The shell and the band must outlive it. */
FsExact *fs_exact_new(const FsShell *shell, const FsBand *band);
void fs_exact_free(FsExact *exact);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsExact, fs_exact_free)

/* Of no use once `status` tells of a failure. */
FsVec3 fs_exact_point(FsExact *exact, int patch, double share, double face);

void fs_exact_forget_before(FsExact *exact, double face);
