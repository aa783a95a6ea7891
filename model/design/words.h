/* Words as people type them. All text is valid UTF-8. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Any of Unicode's spaces, the invisible ones too. */
bool fs_words_is_blank(gunichar c);

/* Narrows the stretch from `*start` up to `*end` so that it has no blanks at either end. */
void fs_words_trim(const char **start, const char **end);

/* A section, key or choice in lower case, with no blanks around it or around its dots. */
char *fs_words_fold(const char *start, const char *end);

/* The candidate that takes the fewest slips of the finger to reach; NULL if there are none. */
const char *fs_words_nearest(const char *word, const char *const *candidates);

/* "a, b or c". */
char *fs_words_either(const char *const *words);

/* The user's text for a message: cut short if it is long, and with no control characters. */
char *fs_words_excerpt(const char *text);
