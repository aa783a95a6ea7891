#pragma once

#include "model/envelope/tooth.h"

/* A gear, and where it stands in a file. */
typedef struct {
    const FsTooth *tooth;
    FsPose pose;
} FsPlaced;
