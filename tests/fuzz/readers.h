/* What must hold of each reader, whatever it is given. libFuzzer looks for inputs that break it,
 * and the test `fuzz/replay` runs those in inputs/NAME/. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name;
    void (*check)(GBytes *input); /* aborts on a fault */
} FsFuzzedReader;

/* Ends with one that has no name. */
const FsFuzzedReader *fs_fuzzed_readers(void);
