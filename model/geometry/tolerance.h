/* Every tolerance of the kernel, with its reason. */
#pragma once

/* Millimetres. Points closer than this are one point: a tenth of the 1e-5 mm to which teeth are
 * promised. */
#define FS_LENGTH_TOLERANCE 1e-6

/* Newton stops at a step shorter than this share of the tooth's depth, and takes that step to first
 * order. What is left is of the order of its square, 1e-12 of the depth. */
#define FS_NEWTON_STEP 1e-6

/* Brackets close to this share of the tooth's depth, just above the error that Newton leaves. */
#define FS_BRACKET_TOLERANCE 1e-11

/* 1/mm. A principal curvature below this, a radius of a kilometre, counts as none. */
#define FS_FLAT_CURVATURE 1e-6

/* 1/mm. Curvature is infinite on a cusp edge or a sharp corner, and is reported as this. */
#define FS_MAX_CURVATURE 1e6

/* A cut shallower than this share of the tooth's depth has not entered the blank. */
#define FS_LEAST_DEPTH 1e-3

/* Millimetres. Vertices that are meant to be one differ only by the rounding of a turn about z. */
#define FS_WELD_TOLERANCE 1e-9
