/* The lines along which a field has one value. */
#pragma once

#include "model/view/plot.h"

/* Adds them to `into`. A line ends where the field has no value, which is NaN. With `closed`, each
 * runs on along the field's rim, so that it bounds a region of lower values. */
void fs_field_trace(const FsField *field, double level, bool closed, FsCurves *into);
