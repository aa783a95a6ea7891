#include "model/families/pair-settings.h"

#include "model/contact/contact.h"

const FsSetting fs_marking_film_setting = {
    .key = "marking_film",
    .label = "Marking film",
    .help = "The thickness of the marking compound, which is wiped off where the gap is less.",
    .unit = FS_UNIT_LENGTH,
    .range = {0.0001, 1},
    .fallback = FS_DEFAULT_FILM,
    .reach = 0.02,
};
