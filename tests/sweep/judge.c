#include "tests/sweep/judge.h"

#include <time.h>

#include "model/error.h"
#include "tests/support/examples.h"
#include "tests/sweep/rough-cut.h"

bool fault(Verdict *verdict, const char *kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    verdict->outcome = FAULT;
    g_strlcpy(verdict->kind, kind, sizeof verdict->kind);
    g_vsnprintf(verdict->detail, sizeof verdict->detail, format, arguments);
    va_end(arguments);
    return false;
}

void kind_of_message(const char *message, char *kind, gsize size)
{
    g_autofree char *general = NULL;
    g_autoptr(GRegex) particular = g_regex_new(
        "-?\\d[\\d.]*(e[-+]\\d+)?|\\b(pinion|gear)\\b|\\b(concave|convex|left|right)\\b|"
        "toward the (toe|heel)|in the middle of the face|example:\\S+",
        0, 0, NULL);
    general = g_regex_replace_literal(particular, message, -1, 0, "_", 0, NULL);
    g_utf8_strncpy(kind, general, MIN(110, size / 2));
}

static double processor_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

/* A design that its family refuses to plan has no process to be cut. */
static bool could_be_cut(const FsDesign *design)
{
    g_autofree FsPlan *plan = g_new0(FsPlan, 1);
    bool toothed = fs_design_get_family(design)->plan(design, plan, NULL) && plan->count > 0;
    for (int i = 0; toothed && i < plan->count; i++)
        toothed = leaves_teeth(&plan->members[i]);
    return toothed;
}

static bool has_no_number(const char *text)
{
    return g_regex_match_simple("\\b(nan|inf)\\b", text, 0, 0);
}

static void judge_refusal(const FsDesign *design, const GError *error, Verdict *verdict)
{
    if (!fs_error_get_setting(error) || has_no_number(error->message)) {
        fault(verdict, "the message names no cause", "%s", error->message);
        return;
    }
    verdict->outcome = design && could_be_cut(design) ? FALSELY_REFUSED : REFUSED;
    kind_of_message(error->message, verdict->kind, sizeof verdict->kind);
    g_strlcpy(verdict->detail, error->message, sizeof verdict->detail);
}

static bool judge_warnings(const FsResult *result, Verdict *verdict)
{
    for (guint i = 0; i < result->warnings->len; i++) {
        const char *message = g_array_index(result->warnings, FsWarning, i).message;
        if (has_no_number(message))
            return fault(verdict, "a warning is not finite", "%s", message);
    }
    return true;
}

static bool judge_cut(const FsResult *result, GRand *random, Verdict *verdict)
{
    for (int i = 0; i < result->member_count; i++) {
        if (!judge_tooth(result->members[i], random, verdict))
            return false;
    }
    return judge_sheet(result, random, verdict) && judge_tool(result, random, verdict) &&
           judge_disks(result, random, verdict);
}

static bool warns_of(const FsResult *result, const char *kind)
{
    const bool recut = has_warning(result, "recut") || has_warning(result, "unproved");
    if (g_str_equal(kind, ROOT_UNCUT))
        return has_warning(result, "root");
    if (g_str_equal(kind, ROOT_CUT_AWAY))
        return recut || has_warning(result, "root");
    return recut && (g_str_equal(kind, CUT_AWAY) || g_str_equal(kind, TIP_CUT_AWAY));
}

static void judge_result(FsResult *result, const Trial *trial, Verdict *verdict)
{
    if (!judge_cut(result, trial->random, verdict) && warns_of(result, verdict->kind))
        verdict->outcome = WARNED;
    if (verdict->outcome != FAULT && judge_warnings(result, verdict))
        judge_pictures(result, trial, verdict);
}

Verdict judge(const Trial *trial)
{
    Verdict verdict = {SOUND};
    if (!trial->design) {
        judge_refusal(NULL, trial->error, &verdict);
        return verdict;
    }
    g_autoptr(GError) error = NULL;
    const double start = processor_seconds();
    g_autoptr(FsResult) result = fs_result_new(trial->design, trial->size, NULL, &error);
    verdict.seconds = processor_seconds() - start;
    if (result)
        judge_result(result, trial, &verdict);
    else
        judge_refusal(trial->design, error, &verdict);
    return verdict;
}
