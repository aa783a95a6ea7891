/* The user's language. Only the window takes up the locale, so the verbs always speak English.
 * Tables hold English, and whoever shows one of their strings looks it up: see docs/installing.md.
 * What a program reads, such as a key or the header of a column, is never looked up. */
#pragma once

#include <glib.h>
#include <libintl.h>

#define FS_TEXT_DOMAIN "flankscope"

/* NULL and "" stay as they are: gettext keeps the catalogue's header under the empty string. */
G_GNUC_FORMAT(1) static inline const char *fs_translate(const char *text)
{
    return text && *text ? dgettext(FS_TEXT_DOMAIN, text) : text;
}

#define _(text) fs_translate(text)
