#include "model/design/encoding.h"

#include <stdbool.h>
#include <string.h>

#include "model/error.h"

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define DOS_END_OF_FILE '\x1A'

/* So many characters beyond ASCII are plenty to tell the code pages apart. */
#define SAMPLE 4096

/* Without a mark, wide text shows itself by the zero bytes in its first character. */
static const char *wide_encoding(const guint8 *data, gsize size)
{
    if (size < 4)
        return size == 2 && data[0] == 0xFF && data[1] == 0xFE ? "UTF-16LE" : NULL;
    const bool little = (data[0] == 0xFF && data[1] == 0xFE) || (data[0] != 0 && data[1] == 0);
    if (little)
        return data[2] == 0 && data[3] == 0 ? "UTF-32LE" : "UTF-16LE";
    if (data[0] == 0)
        return data[1] == 0 ? "UTF-32BE" : "UTF-16BE";
    return data[0] == 0xFE && data[1] == 0xFF ? "UTF-16BE" : NULL;
}

static bool is_latin_letter(gunichar c)
{
    return g_unichar_isalpha(c) && g_unichar_get_script(c) == G_UNICODE_SCRIPT_LATIN;
}

static bool is_accented(gunichar c)
{
    return c >= 0xC0 && is_latin_letter(c);
}

/* How unlike real writing the character `c` is, between its neighbours. */
static int oddness(gunichar before, gunichar c, gunichar after)
{
    if (c < 0x80)
        return 0;
    if (g_unichar_get_script(c) == G_UNICODE_SCRIPT_CYRILLIC) {
        if (is_latin_letter(before) || is_latin_letter(after))
            return 6;
        return g_unichar_isalpha(before) || g_unichar_isalpha(after) ? 0 : 2;
    }
    if (is_accented(c) && is_accented(before))
        return is_accented(after) ? 4 : 1;

    /* Signs and rare letters of Windows-1252 that stand where Windows-1250 has common letters. */
    const bool by_letter = g_unichar_isalpha(before) || g_unichar_isalpha(after);
    if (g_utf8_strchr("£¥¹¼¾¯ŒŸðþÐÞ", -1, c))
        return by_letter ? 3 : 0;
    if (g_utf8_strchr("³¿", -1, c))
        return g_unichar_isalpha(before) && (before != 'm' || g_unichar_isalpha(after)) ? 3 : 0;
    if (g_utf8_strchr("ìòù", -1, c))
        return g_unichar_isalpha(after) ? 2 : 0;
    if (g_utf8_strchr("ø", -1, c))
        return is_accented(after) || (after < 0x80 && after && strchr("aeiou", (int)after)) ? 2 : 0;
    if (g_utf8_strchr("ê", -1, c))
        return after < 0x80 && after && strchr("bdgkz", (int)after) ? 2 : 0;
    /* And the reverse. */
    return g_utf8_strchr("ŕĺŔĹ˛˝", -1, c) ? 2 : 0;
}

static int text_oddness(const char *text)
{
    int sum = 0;
    int seen = 0;
    gunichar before = ' ';
    for (const char *at = text; *at && seen < SAMPLE; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        sum += oddness(before, c, g_utf8_get_char(g_utf8_next_char(at)));
        seen += c >= 0x80;
        before = c;
    }
    return sum;
}

/* Nothing in a file names its code page, so take the one that gives the most natural words. */
static char *decode_code_page(const char *data, gsize size, const char **code_page)
{
    static const char *const pages[] = {"WINDOWS-1252", "WINDOWS-1250", "WINDOWS-1251"};
    char *best = NULL;
    int least = G_MAXINT;
    for (gsize i = 0; i < G_N_ELEMENTS(pages); i++) {
        g_autofree char *text = g_convert(data, (gssize)size, "UTF-8", pages[i], NULL, NULL, NULL);
        const int odd = text ? text_oddness(text) : G_MAXINT;
        if (odd < least) {
            least = odd;
            *code_page = pages[i];
            g_free(best);
            best = g_steal_pointer(&text);
        }
    }
    return best;
}

/* The first byte that is no UTF-8, or `end`. */
static const char *next_stray(const char *at, const char *end)
{
    const char *stray = end;
    g_utf8_validate_len(at, (gsize)(end - at), &stray);
    return stray;
}

/* Whether the stray bytes are outnumbered by wide characters, which a code page hardly ever makes
 * by chance. */
static bool is_mostly_utf8(const char *at, const char *end)
{
    gsize wide = 0;
    gsize strays = 0;
    for (; at < end; at += at < end) {
        for (const char *stray = next_stray(at, end); at < stray; at++)
            wide += (guint8)*at >= 0xC0;
        strays += at < end;
    }
    return strays == 0 || wide > strays;
}

/* UTF-8, to which an older editor may have added: stray bytes are read as Windows-1252. */
static char *decode_mixed(const char *at, const char *end)
{
    GString *text = g_string_new(NULL);
    for (;;) {
        const char *stray = next_stray(at, end);
        g_string_append_len(text, at, stray - at);
        if (stray == end)
            return g_string_free(text, FALSE);
        g_autofree char *sign = g_convert(stray, 1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
        g_string_append(text, sign ? sign : "\uFFFD");
        at = stray + 1;
    }
}

static char *decode(GBytes *bytes, const char **code_page)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    if (size == 0)
        return g_strdup("");

    g_autofree char *narrowed = NULL;
    const char *wide = wide_encoding((const guint8 *)data, size);
    if (wide) {
        narrowed = g_convert(data, (gssize)size, "UTF-8", wide, NULL, &size, NULL);
        if (!narrowed)
            return NULL;
        data = narrowed;
    }
    const gsize mark = strlen(BYTE_ORDER_MARK);
    while (size >= mark && memcmp(data, BYTE_ORDER_MARK, mark) == 0) {
        data += mark;
        size -= mark;
    }
    while (size > 0 && (data[size - 1] == DOS_END_OF_FILE || data[size - 1] == '\0'))
        size--;
    if (memchr(data, '\0', size))
        return NULL;
    return is_mostly_utf8(data, data + size) ? decode_mixed(data, data + size)
                                             : decode_code_page(data, size, code_page);
}

char *fs_encoding_decode(GBytes *bytes, const char *origin, const char **code_page, GError **error)
{
    const char *page = NULL;
    char *text = decode(bytes, &page);
    if (code_page)
        *code_page = page;
    if (!text)
        fs_fail(error, FS_ERROR_FILE, NULL,
                "%s is not a text file, or is in an unknown encoding: save it as UTF-8.", origin);
    return text;
}

GBytes *fs_encoding_encode(const char *text, const char *code_page)
{
    gsize size = 0;
    char *data = code_page ? g_convert(text, -1, code_page, "UTF-8", NULL, &size, NULL) : NULL;
    if (data) {
        g_autoptr(GBytes) bytes = g_bytes_new_take(data, size);
        g_autofree char *back = decode(bytes, &code_page);
        if (g_strcmp0(back, text) == 0)
            return g_steal_pointer(&bytes);
    }
    return g_bytes_new(text, strlen(text));
}
