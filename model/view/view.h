/* What the user has chosen to look at. Plain data: copy it, compare it, hand it to a thread. */
#pragma once

#include "model/envelope/section.h"
#include "model/result.h"
#include "model/view/palette.h"

typedef enum {
    FS_STAGE_TOOTH,
    FS_STAGE_MACHINE,
    FS_STAGE_PAIR,
    FS_STAGE_COUNT,                /* of the common stages */
    FS_STAGE_OWN = FS_STAGE_COUNT, /* the first of a family's own */
    FS_MAX_STAGES = FS_STAGE_OWN + 5,
} FsStage;

#define FS_ON_STAGE(stage) (1U << (unsigned)(stage))
#define FS_EVERY_STAGE (~0U)

typedef enum {
    FS_COLOURING_GAUSSIAN,
    FS_COLOURING_MEAN,
    FS_COLOURING_K1,
    FS_COLOURING_K2,
    FS_COLOURING_KIND,
    FS_COLOURING_PART,
    FS_COLOURING_PLAIN,
    FS_COLOURING_COUNT,
} FsColouring;

typedef enum {
    FS_LAYER_CUTTER,
    FS_LAYER_CHARACTERISTIC,
    FS_LAYER_CHARACTERISTICS,
    FS_LAYER_NET,
    FS_LAYER_CUSP,
    FS_LAYER_FICTITIOUS,
    FS_LAYER_UNDERCUT,
    FS_LAYER_DIRECTIONS,
    FS_LAYER_COUNT,                /* of the common layers */
    FS_LAYER_OWN = FS_LAYER_COUNT, /* the first of a family's own */
    FS_MAX_LAYERS = FS_LAYER_OWN + 12,
} FsLayer;

#define FS_LAYER_BIT(layer) (1U << (unsigned)(layer))

#define FS_PATH_SIZE 96

struct FsView {
    FsStage stage;
    int member; /* indices into the result; whoever draws clamps them */
    int side;
    bool close_up; /* one tooth space in place of the whole gear */
    bool layers[FS_MAX_LAYERS];
    FsColouring colouring;
    double time; /* 0 to 1 along the timeline: through fs_solid_roll_range of that side */
    FsSectionKind section_kind;
    double section; /* 0 at the toe to 1 at the heel */
    bool probing;
    FsMeridian probe;           /* on that member and side */
    char pointed[FS_PATH_SIZE]; /* the path of the setting under the pointer, or "" */
};

/* How a choice is spelt on the command line and shown in the window. */
typedef struct {
    const char *name;
    const char *label;
    const char *help; /* one sentence */
} FsTerm;

/* Each points into an array of all the common terms of its kind. */
const FsTerm *fs_stage_term(FsStage stage);
const FsTerm *fs_colouring_term(FsColouring colouring);
const FsTerm *fs_layer_term(FsLayer layer);

/* The colour that a layer is drawn in. */
FsRole fs_layer_role(FsLayer layer);

FsView fs_view_default(void);
bool fs_view_equal(const FsView *a, const FsView *b);

/* Whether this result can be shown on that stage. */
bool fs_stage_is_offered(FsStage stage, const FsResult *result);

/* The nearest view that this result has. */
FsView fs_view_clamp(const FsView *view, const FsResult *result);

/* The roll at the view's time; 0 on a form cut, or with no member. */
double fs_view_roll(const FsView *view, const FsResult *result);

/* The time at which the view's side stands at `roll`, held to the timeline. */
double fs_view_time_at(const FsView *view, const FsResult *result, double roll);
