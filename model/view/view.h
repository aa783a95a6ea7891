/* What the user has chosen to look at. Plain data: copy it, compare it, hand it to a thread. */
#pragma once

#include "model/envelope/section.h"
#include "model/result.h"
#include "model/search/vh-check.h"
#include "model/view/palette.h"
#include "model/view/units.h"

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
    FS_LAYER_AXODES,
    FS_LAYER_PATH,
    FS_LAYER_ELLIPSE,
    FS_LAYER_COUNT,                /* of the common layers */
    FS_LAYER_OWN = FS_LAYER_COUNT, /* the first of a family's own */
    FS_MAX_LAYERS = FS_LAYER_OWN + 12,
} FsLayer;

#define FS_LAYER_BIT(layer) (1U << (unsigned)(layer))

typedef enum {
    FS_PAIR_PATTERN,
    FS_PAIR_EASE_OFF,
    FS_PAIR_PLAIN,
    FS_PAIR_COLOURING_COUNT,
} FsPairColouring;

/* How the mate of the view's member is drawn. Close up it is never solid. */
typedef enum {
    FS_MATE_SOLID,
    FS_MATE_GLASS,
    FS_MATE_HIDDEN,
    FS_MATE_LOOK_COUNT,
} FsMateLook;

/* The choices of the Pair stage. */
typedef struct {
    FsMeshSide side; /* decides the view's flank */
    FsPairColouring colouring;
    FsMateLook mate;
    bool aiming; /* a pattern is wanted on the gear, with this centre and length in shares */
    FsVec2 aim;
    double aim_length;

    /* Each may be NULL. Whoever keeps a view beyond a call must hold them: see fs_view_hold. */
    FsResult *ghost; /* pinned, to compare with */
    FsVhCheck *vh_check;
} FsPairView;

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
    FsMeridian probe; /* on that member and side */
    bool picked;      /* by a click on any of the teeth */
    FsPairView pair;
    double probe_depth;         /* a third coordinate, for a family's own probe */
    char pointed[FS_PATH_SIZE]; /* the path of the setting under the pointer, or "" */
    FsUnits units;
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
const FsTerm *fs_pair_colouring_term(FsPairColouring colouring);
const FsTerm *fs_mate_look_term(FsMateLook look);

/* The index of the term of that name. */
int fs_term_find(const FsTerm *terms, int count, const char *name, int otherwise);

/* By FsSectionKind, and then NULL. */
extern const char *const fs_section_kind_names[];

/* The colour that a layer is drawn in. */
FsRole fs_layer_role(FsLayer layer);

/* FS_ON_STAGE of each stage that a common layer is drawn on. */
unsigned fs_layer_stages(FsLayer layer);

/* Takes a reference to all that the view points to, and returns the view. */
FsView fs_view_hold(FsView view);
void fs_view_release(FsView *view);

FsView fs_view_default(void);
bool fs_view_equal(const FsView *a, const FsView *b);
bool fs_pair_view_equal(const FsPairView *a, const FsPairView *b);

/* Whether this result can be shown on that stage. */
bool fs_stage_is_offered(FsStage stage, const FsResult *result);

/* On a cylinder the back cone is a plane, and on a flat ring no plane crosses a tooth space. */
bool fs_view_has_section_kinds(const FsTooth *tooth);

/* The nearest view that this result has. */
FsView fs_view_clamp(const FsView *view, const FsResult *result);

/* The roll at the view's time; 0 on a form cut, or with no member. */
double fs_view_roll(const FsView *view, const FsResult *result);
