/* Machine programs read back from their text, as a control would. */
#pragma once

#include "model/result.h"

typedef struct {
    double axes[5]; /* X, Y, Z in millimetres, A and C in radians; NaN until first commanded */
    bool rapid;
    double feed; /* the F word */
} Move;

/* The text of an export, or NULL. */
char *exported(const FsResult *result, const char *filename, GError **error);

/* An array of Move, from ISO G-code or Heidenhain plain language. Any word that the reader does not
 * know, outside a comment, fails the test. */
GArray *read_program(const char *text);

/* Runs LinuxCNC's stand-alone interpreter, and asserts that it takes the G-code and makes that many
 * moves at feed. Skips the test if there is no `rs274` in the path. */
void assert_rs274_accepts(const char *text, guint feeds);
