/* Numbers as files hold them: with a decimal point in every locale, and never as "-0". */
#pragma once

#include <glib.h>

typedef struct {
    char text[G_ASCII_DTOSTR_BUF_SIZE];
} FsDigits;

/* With so many decimals. */
FsDigits fs_digits_fixed(double value, int decimals);

/* With the twelve significant digits of a table. */
FsDigits fs_digits_of_table(double value);
