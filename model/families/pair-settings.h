/* The settings that every family with a pair shares. */
#pragma once

#include "model/design/setting.h"

extern const FsSetting fs_marking_film_setting;
