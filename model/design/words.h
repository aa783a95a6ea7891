/* Words as people type them. All text is valid UTF-8. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Any of Unicode's spaces, the invisible ones too. */
bool fs_words_is_blank(gunichar c);

/* Narrows the stretch from `*start` up to `*end` so that it has no blanks at either end. */
void fs_words_trim(const char **start, const char **end);

char *fs_words_dup_trimmed(const char *text);

/* The start of the line after the one that `text` is in, or the end of the text. */
const char *fs_words_next_line(const char *text);

/* The ASCII character for one of the full-width forms that East Asian keyboards type; else `c`.
 * Those that would change the structure of an INI line stay as they are. */
gunichar fs_words_narrow(gunichar c);

/* A section, key or choice in narrow lower case, with no blanks around it or around its dots. */
char *fs_words_fold(const char *start, const char *end);
char *fs_words_fold_all(const char *text);

/* In any letter case. `filename` need not be UTF-8. */
bool fs_words_has_extension(const char *filename, const char *extension);

/* The candidate that takes the fewest slips of the finger to reach; NULL if there are none. */
const char *fs_words_nearest(const char *word, const char *const *candidates);

/* "a, b or c". */
char *fs_words_either(const char *const *words);

/* The user's text for a message: cut short if it is long, and with no control characters. It need
 * not be UTF-8. */
char *fs_words_excerpt(const char *text);
