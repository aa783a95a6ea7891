/* Lines of text, kept as they were set. Most of a plot's lettering is the same from one edit to the
 * next, and to shape it costs more than to draw it. */
#pragma once

#include <pango/pangocairo.h>

typedef struct FsTypeCase FsTypeCase;

/* Any one thread at a time may use the cases of one font map. */
FsTypeCase *fs_type_case_new(PangoFontMap *fonts);
void fs_type_case_free(FsTypeCase *type);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsTypeCase, fs_type_case_free)

/* Begins a page, and forgets the lines that the last one did not use. All pages of a case must have
 * one matrix and one set of font options. */
void fs_type_case_begin(FsTypeCase *type, cairo_t *cr, const char *typeface, double em);

/* Borrowed until the next page. */
PangoLayout *fs_type_case_set(FsTypeCase *type, const char *text);
