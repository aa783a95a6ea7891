/* A design: the values of one family's settings, and the text that they came from.
 * Immutable and reference-counted, so that threads and the undo history can share it.
 * A path is "section.key", such as "pinion.concave.blade_angle". */
#pragma once

#include "model/design/schema.h"
#include "model/design/value.h"

#define FS_DESIGN_EXTENSION ".flank"
#define FS_MAX_DESIGN_SIZE 1048576 /* bytes, also of a CSV file */
#define FS_MAX_DESIGN_LINES 100000

typedef struct FsDesign FsDesign;

/* `origin` names the text in messages. */
FsDesign *fs_design_parse(GBytes *bytes, const char *origin, GError **error);

/* A design with every setting at its fallback, of a family that is in no registry and has no
 * required setting, such as the form for a new pair. It and its edits keep that family. */
FsDesign *fs_design_new_form(const FsFamily *form);

FsDesign *fs_design_read(const char *filename, GError **error);

/* `source` is the name of a file or "example:NAME". `assignments` is NULL, or a NULL-terminated
 * list of "section.key=value". They are made before the design is checked, and so can mend it. */
FsDesign *fs_design_load(const char *source, const char *const *assignments, GError **error);

/* With the user's comments and order: as UTF-8, and as a file gets it. */
char *fs_design_to_text(const FsDesign *design);
GBytes *fs_design_to_bytes(const FsDesign *design);
gboolean fs_design_write(const FsDesign *design, const char *filename, GError **error);

FsDesign *fs_design_ref(FsDesign *design);
void fs_design_unref(FsDesign *design);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsDesign, fs_design_unref)

const FsFamily *fs_design_get_family(const FsDesign *design);
const char *fs_design_get_name(const FsDesign *design);
FsNotation fs_design_get_notation(const FsDesign *design);

/* Whether that page has a section that applies, and that is in the file, standing or conditional.
 * The keys of a page that the design lacks have their fallbacks. */
bool fs_design_has_page(const FsDesign *design, const char *page);

/* FsSlot, with as many of each numbered section as the design has. */
const GArray *fs_design_get_slots(const FsDesign *design);

/* How many it has of a numbered section. Read them as fs_section_name("axis", 1).text and so on. */
int fs_design_count(const FsDesign *design, const char *section);

/* `within` is the section that a condition with none of its own refers to. */
bool fs_design_meets(const FsDesign *design, FsWhen when, const char *within);

/* Whether the conditions of the setting, its group and its section all hold. */
bool fs_design_applies(const FsDesign *design, const FsSlot *slot);

/* Whether all values are the same, however they are written. */
bool fs_design_equal(const FsDesign *a, const FsDesign *b);

/* Values in millimetres and radians. The key must be in the family's table. */
double fs_design_number(const FsDesign *design, const char *section, const char *key);
int fs_design_integer(const FsDesign *design, const char *section, const char *key);
int fs_design_choice(const FsDesign *design, const char *section, const char *key);
const char *fs_design_text(const FsDesign *design, const char *section, const char *key);

FsVec3 fs_design_vector(const FsDesign *design, const char *section, const char *key);

/* Whether a setting has no number, as one that is left open. */
bool fs_design_is_open(const FsDesign *design, const char *section, const char *key);
double fs_design_number_or(const FsDesign *design, const char *section, const char *key,
                           double if_open);

/* What stands for a setting that has no number: what the family makes of it, or else the valid
 * number nearest to its fallback. */
double fs_design_automatic(const FsDesign *design, const char *section, const char *key);

/* The numbers of a setting of any type, borrowed from the design; a table's come row by row. */
FsNumbers fs_design_list(const FsDesign *design, const char *section, const char *key);

/* Each returns a new design, or NULL with FS_ERROR_SETTING. A set on a shared section overrides
 * the sections that draw on it. `text` is read as in a file; numbers are millimetres and radians.
 */
FsDesign *fs_design_with_text(const FsDesign *design, const char *path, const char *text,
                              GError **error);
FsDesign *fs_design_with_numbers(const FsDesign *design, const char *path, FsNumbers numbers,
                                 GError **error);

/* Fills a table from CSV text, whose cells are parted by commas, semicolons, tabs or blanks. A
 * header line that names the table's columns picks them. `origin` names the text in messages. */
FsDesign *fs_design_with_csv(const FsDesign *design, const char *path, GBytes *csv,
                             const char *origin, GError **error);

/* Edits of a numbered section, which renumber the others. One that is added comes last, as a copy
 * of the one before it. */
FsDesign *fs_design_with_added(const FsDesign *design, const char *section, GError **error);
FsDesign *fs_design_with_removed(const FsDesign *design, const char *section, int number,
                                 GError **error);
FsDesign *fs_design_with_swapped(const FsDesign *design, const char *section, int first, int second,
                                 GError **error);
