#include "model/design/words.h"

#include <string.h>

#define MAX_WORD 64
#define FULL_WIDTH_A 0xFF21U

bool fs_words_is_blank(gunichar c)
{
    if (c < 0x80)
        return g_ascii_isspace((char)c);
    return g_unichar_isspace(c) || g_unichar_type(c) == G_UNICODE_FORMAT;
}

void fs_words_trim(const char **start, const char **end)
{
    while (*start < *end && fs_words_is_blank(g_utf8_get_char(*start)))
        *start = g_utf8_next_char(*start);
    while (*start < *end && fs_words_is_blank(g_utf8_get_char(g_utf8_prev_char(*end))))
        *end = g_utf8_prev_char(*end);
}

char *fs_words_dup_trimmed(const char *text)
{
    const char *end = text + strlen(text);
    fs_words_trim(&text, &end);
    return g_strndup(text, (gsize)(end - text));
}

/* CRLF converted once more becomes CR CR LF, which is still one line end. */
const char *fs_words_next_line(const char *text)
{
    text += strcspn(text, "\r\n");
    const gsize returns = text[0] == '\r' && text[1] == '\r' ? 2 : (gsize)(text[0] == '\r');
    return text + (text[returns] == '\n' ? returns + 1 : MIN(returns, 1));
}

gunichar fs_words_narrow(gunichar c)
{
    const gunichar narrow = c - (FULL_WIDTH_A - 'A');
    return narrow > ' ' && narrow <= '~' && !strchr("#;=[]", (int)narrow) ? narrow : c;
}

char *fs_words_fold(const char *start, const char *end)
{
    GString *folded = g_string_sized_new((gsize)(end - start));
    for (;;) {
        const char *dot = start;
        while (dot < end && fs_words_narrow(g_utf8_get_char(dot)) != '.')
            dot = g_utf8_next_char(dot);
        const char *stop = dot;
        for (fs_words_trim(&start, &stop); start < stop; start = g_utf8_next_char(start))
            g_string_append_unichar(folded, fs_words_narrow(g_utf8_get_char(start)));
        if (dot == end)
            return g_string_free(g_string_ascii_down(folded), FALSE);
        g_string_append_c(folded, '.');
        start = g_utf8_next_char(dot);
    }
}

char *fs_words_fold_all(const char *text)
{
    return fs_words_fold(text, text + strlen(text));
}

bool fs_words_has_extension(const char *filename, const char *extension)
{
    const char *dot = strrchr(filename, '.');
    return dot && g_ascii_strcasecmp(dot, extension) == 0;
}

/* Levenshtein's distance between the first MAX_WORD bytes of each. */
static int distance(const char *a, const char *b)
{
    const int length = (int)strnlen(b, MAX_WORD);
    int row[MAX_WORD + 1];
    for (int j = 0; j <= MAX_WORD; j++)
        row[j] = j;
    for (int i = 0; i < MAX_WORD && a[i]; i++) {
        int diagonal = row[0]++;
        for (int j = 1; j <= length; j++) {
            const int changed = diagonal + (a[i] != b[j - 1]);
            const int moved = MIN(row[j], row[j - 1]) + 1;
            diagonal = row[j];
            row[j] = MIN(changed, moved);
        }
    }
    return row[length];
}

const char *fs_words_nearest(const char *word, const char *const *candidates)
{
    const char *nearest = NULL;
    int least = G_MAXINT;
    for (; *candidates; candidates++) {
        /* A name cut short, "tilt" for "cutter_tilt", is as near as two slips. */
        const int slips = distance(word, *candidates);
        const int far = strlen(word) > 2 && strstr(*candidates, word) ? MIN(slips, 2) : slips;
        if (far < least) {
            least = far;
            nearest = *candidates;
        }
    }
    return nearest;
}

char *fs_words_either(const char *const *words)
{
    GString *list = g_string_new(NULL);
    for (int i = 0; words[i]; i++) {
        if (i > 0)
            g_string_append(list, words[i + 1] ? ", " : " or ");
        g_string_append(list, words[i]);
    }
    return g_string_free(list, FALSE);
}

char *fs_words_excerpt(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    text = valid;
    GString *excerpt = g_string_new(NULL);
    for (int i = 0; i < MAX_WORD && *text; i++, text = g_utf8_next_char(text)) {
        const gunichar c = g_utf8_get_char(text);
        g_string_append_unichar(excerpt, g_unichar_iscntrl(c) ? ' ' : c);
    }
    if (*text)
        g_string_append(excerpt, "…");
    return g_string_free(excerpt, FALSE);
}
