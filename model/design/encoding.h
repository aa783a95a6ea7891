/* Text as editors and Windows save it, to and from UTF-8. */
#pragma once

#include <glib.h>

/* Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and Windows-1250, 1251 and
 * 1252. `code_page`, unless it is NULL, is set to the static name of the one that was guessed, or
 * to NULL for Unicode. Fails with FS_ERROR_FILE, naming `origin`, if the bytes are no text. */
char *fs_encoding_decode(GBytes *bytes, const char *origin, const char **code_page, GError **error);

/* UTF-8, unless `code_page` is given and the text would be read back from it unchanged: a code page
 * is a guess, and giving the user's own bytes back does no harm where the guess was wrong. */
GBytes *fs_encoding_encode(const char *text, const char *code_page);
