#include "model/export/digits.h"

#include <string.h>

FsDigits fs_digits_fixed(double value, int decimals)
{
    const char format[] = {'%', '.', (char)('0' + decimals / 10), (char)('0' + decimals % 10),
                           'f', '\0'};
    FsDigits digits;
    char *text = g_ascii_formatd(digits.text, sizeof digits.text, format, value);
    if (text[0] == '-' && text[strspn(text, "-0.")] == '\0')
        memmove(text, text + 1, strlen(text));
    return digits;
}

FsDigits fs_digits_of_table(double value)
{
    FsDigits digits;
    g_ascii_formatd(digits.text, sizeof digits.text, "%.12g", value == 0 ? 0 : value);
    return digits;
}
