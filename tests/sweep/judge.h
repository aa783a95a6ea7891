/* What becomes of one design. */
#pragma once

#include "model/geometry/mesh.h"
#include "tests/sweep/trial.h"

typedef enum {
    SOUND,
    WARNED, /* the tool cuts into what is shown, and a warning says so */
    REFUSED,
    FALSELY_REFUSED, /* though the rough cut leaves teeth */
    FAULT,
    OUTCOME_COUNT,
} Outcome;

/* Plain data, to be sent through a pipe. */
typedef struct {
    Outcome outcome;
    char kind[200];   /* the same for all that are counted together */
    char detail[400]; /* of this one */
    char remark[200]; /* on a sound design: why a table was refused */
    double seconds;   /* of processor time for the result or the refusal */
} Verdict;

Verdict judge(const Trial *trial);

#define CUT_AWAY "the tool cuts away a point that is shown"
#define TIP_CUT_AWAY "the next space cuts away the tip"
#define ROOT_CUT_AWAY "a tip cuts below a root"
#define ROOT_UNCUT "no tip reaches a root"

/* Notes a fault. Returns false, for the caller to return. */
bool fault(Verdict *verdict, const char *kind, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* A message with its numbers, members and places left out. */
void kind_of_message(const char *message, char *kind, gsize size);

/* Each returns whether it finds no fault. Those for one kind of findings pass any other result. */
bool judge_tooth(const FsTooth *tooth, GRand *random, Verdict *verdict);
bool judge_sheet(const FsResult *result, GRand *random, Verdict *verdict);
bool judge_tool(const FsResult *result, GRand *random, Verdict *verdict);
bool judge_disks(const FsResult *result, GRand *random, Verdict *verdict);

/* One of the report, a stage, the plots and a table, by chance. */
bool judge_pictures(FsResult *result, const Trial *trial, Verdict *verdict);

bool is_finite_mesh(const FsMesh *mesh);

/* Millimetres: the promised 1e-5, and in proportion for a cut deeper than 10 mm. */
static inline double allowed_miss(double size)
{
    return 1e-5 * fmax(1, size / 10);
}

static inline guint pick(GRand *random, guint count)
{
    return (guint)g_rand_int_range(random, 0, (gint32)count);
}
