/* INI text that keeps every line as it was typed, so that an edit changes one value and no more.
 * It knows nothing of gears. */
#pragma once

#include <glib.h>

typedef enum {
    FS_INI_REMARK, /* blank, or a comment alone */
    FS_INI_HEADER,
    FS_INI_ENTRY,
} FsIniKind;

/* Immutable, and shared between copies of the text. */
typedef struct {
    FsIniKind kind;
    int number;                   /* in the file that was read; 0 once edited */
    char *text;                   /* without its line end */
    char *section;                /* of a header or an entry, folded */
    char *key;                    /* of an entry, folded */
    char *value;                  /* of an entry, without blanks, quotation marks or comment */
    gsize value_start, value_end; /* in `text` */
} FsIniLine;

typedef struct {
    GPtrArray *lines;   /* FsIniLine; changed only by the functions below */
    GHashTable *firsts; /* the set of those that fs_ini_find finds */
    char *origin;
    const char *line_end;  /* static */
    const char *code_page; /* see fs_encoding_decode */
} FsIni;

typedef struct {
    gsize bytes;
    guint lines;
} FsIniLimits;

/* `origin` names the text in messages. */
FsIni *fs_ini_new(const char *origin);

/* Fails with FS_ERROR_FILE. */
FsIni *fs_ini_parse(GBytes *bytes, const char *origin, FsIniLimits limits, GError **error);

/* With the origin and the encoding of `ini`, and none of its lines or all. */
FsIni *fs_ini_copy_empty(const FsIni *ini);
FsIni *fs_ini_copy(const FsIni *ini);
void fs_ini_free(FsIni *ini);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsIni, fs_ini_free)

/* As UTF-8, and as a file gets it. */
char *fs_ini_to_text(const FsIni *ini);
GBytes *fs_ini_to_bytes(const FsIni *ini);

static inline const FsIniLine *fs_ini_line(const FsIni *ini, guint index)
{
    return g_ptr_array_index(ini->lines, index);
}

/* The first entry with that key, or the first header if `key` is NULL. NULL if there is none. */
const FsIniLine *fs_ini_find(const FsIni *ini, const char *section, const char *key);

/* Appends a line of another text. With a `section`, a header or an entry goes under that name. */
void fs_ini_append(FsIni *ini, const FsIniLine *line, const char *section);

/* Changes the value in place, or adds the key at the end of its section. `value` is one line. */
void fs_ini_set(FsIni *ini, const char *section, const char *key, const char *value);

/* An empty section, after the one called `after`, or at the end if that is NULL. */
void fs_ini_add_section(FsIni *ini, const char *section, const char *after);

/* The comments in a section, and those that touch its header from above, go with it. Two sections
 * that are swapped exchange their places and their names. */
void fs_ini_remove_section(FsIni *ini, const char *section);
void fs_ini_rename_section(FsIni *ini, const char *section, const char *name);
void fs_ini_swap_sections(FsIni *ini, const char *first, const char *second);

/* Puts "file:line: " before the message. A line that was edited is in no file, and NULL stands for
 * the file as a whole. Returns FALSE. */
gboolean fs_ini_blame(const FsIni *ini, const FsIniLine *line, GError **error);
