#include "tests/sweep/run.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "model/design/examples.h"
#include "tests/support/reference.h"

/* Seconds of processor time. */
#define SLOW 1.0
#define HUNG (SANITIZED ? 100 : 10)
#define MOST_MEMORY ((rlim_t)2 << 30)

/* The worker sends one as it takes up a seed, one once it has the design, and one at the end. */
typedef struct {
    guint32 index; /* in the course */
    bool judged;
    char command[2000];
    Verdict verdict;
} Note;

static guint32 seed_at(const Course *course, guint32 index)
{
    return course->first + index;
}

static void send_note(const Note *note, FILE *pipe)
{
    if (fwrite(note, sizeof *note, 1, pipe) != 1 || fflush(pipe) != 0)
        _exit(EXIT_FAILURE);
}

static void work(const Course *course, guint32 from, FILE *pipe)
{
    g_auto(GStrv) examples = fs_example_names();
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    if (!SANITIZED)
        setrlimit(RLIMIT_AS, &(struct rlimit){MOST_MEMORY, MOST_MEMORY});
    for (guint32 index = from; index < course->count; index++) {
        const guint32 seed = seed_at(course, index);
        if (course->only &&
            !g_regex_match_simple(course->only, trial_example(examples, seed), 0, 0))
            continue;
        Note note = {.index = index};
        setitimer(ITIMER_PROF, &(struct itimerval){.it_value = {HUNG, 0}}, NULL);
        send_note(&note, pipe);
        g_autoptr(Trial) trial = trial_new(examples, seed);
        g_autofree char *command = trial_command(trial);
        g_strlcpy(note.command, command, sizeof note.command);
        send_note(&note, pipe);
        note.verdict = judge(trial);
        note.judged = true;
        send_note(&note, pipe);
    }
}

static void count_kind(GHashTable *kinds, const char *kind)
{
    g_hash_table_insert(kinds, g_strdup(kind),
                        GUINT_TO_POINTER(GPOINTER_TO_UINT(g_hash_table_lookup(kinds, kind)) + 1));
}

static void print_note(const Course *course, const Note *note, const char *word, const char *kind)
{
    printf("%s%s  # seed %u, %s: %s%s%s\n", course->prefix, note->command,
           seed_at(course, note->index), word, kind, *kind ? ": " : "", note->verdict.detail);
    fflush(stdout);
}

static void count_note(Tally *tally, const Course *course, const Note *note)
{
    static const char *const words[] = {"remark", "warned", "refused", "falsely refused", "fault"};
    const Verdict *verdict = &note->verdict;
    const char *kind = verdict->outcome == SOUND ? verdict->remark : verdict->kind;
    tally->outcomes[verdict->outcome]++;
    if (*kind)
        count_kind(tally->kinds[verdict->outcome], kind);
    if (*kind && (course->verbose || verdict->outcome >= FALSELY_REFUSED))
        print_note(course, note, words[verdict->outcome], verdict->outcome == FAULT ? kind : "");
    if (verdict->seconds > SLOW) {
        g_autofree char *time = g_strdup_printf("%.1f s", verdict->seconds);
        tally->slow++;
        print_note(course, note, "slow", time);
    }
    if (verdict->seconds > tally->slowest) {
        tally->slowest = verdict->seconds;
        tally->slowest_seed = seed_at(course, note->index);
    }
}

/* Starts a worker, and returns the index at which the next must start. */
static guint32 supervise(Tally *tally, const Course *course, guint32 from)
{
    int ends[2];
    fflush(NULL);
    const pid_t worker = pipe(ends) == 0 ? fork() : -1;
    if (worker < 0)
        g_error("No process can be started: %s", g_strerror(errno));
    close(ends[worker == 0 ? 0 : 1]);
    FILE *stream = worker == 0 ? fdopen(ends[1], "w") : fdopen(ends[0], "r");
    if (worker == 0) {
        work(course, from, stream);
        exit(EXIT_SUCCESS);
    }
    Note note = {.index = from};
    for (Note next; fread(&next, sizeof next, 1, stream) == 1;) {
        note = next;
        if (note.judged)
            count_note(tally, course, &note);
    }
    fclose(stream);
    int status = 0;
    waitpid(worker, &status, 0);
    if (status == 0)
        return course->count;
    if (WIFSIGNALED(status))
        fault(&note.verdict, WTERMSIG(status) == SIGPROF ? "hang" : "crash", "%s",
              g_strsignal(WTERMSIG(status)));
    else
        fault(&note.verdict, note.judged ? "leak in any design so far" : "crash", "exit status %d",
              WEXITSTATUS(status));
    count_note(tally, course, &note);
    return note.index + 1;
}

static double workers_seconds(void)
{
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

Tally *run_course(const Course *course)
{
    Tally *tally = g_new0(Tally, 1);
    for (Outcome outcome = SOUND; outcome < OUTCOME_COUNT; outcome++)
        tally->kinds[outcome] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    const double before = workers_seconds();
    for (guint32 index = 0; index < course->count;)
        index = supervise(tally, course, index);
    tally->seconds = workers_seconds() - before;
    return tally;
}

static gint commoner_first(gconstpointer a, gconstpointer b, gpointer kinds)
{
    const gint lead = GPOINTER_TO_INT(g_hash_table_lookup(kinds, b)) -
                      GPOINTER_TO_INT(g_hash_table_lookup(kinds, a));
    return lead != 0 ? lead : strcmp(a, b);
}

void tally_print(const Tally *tally, const char *prefix)
{
    static const char *const headings[] = {
        "sound; among them, with a remark:", "off the cut, with a warning of it:", "refused:",
        "refused, though the cut leaves teeth:", "faults:"};
    guint designs = 0;
    for (Outcome outcome = SOUND; outcome < OUTCOME_COUNT; outcome++) {
        GHashTable *kinds = tally->kinds[outcome];
        g_autoptr(GList) names =
            g_list_sort_with_data(g_hash_table_get_keys(kinds), commoner_first, kinds);
        designs += tally->outcomes[outcome];
        printf("%s%u %s\n", prefix, tally->outcomes[outcome], headings[outcome]);
        for (const GList *name = names; name; name = name->next)
            printf("%s%8u  %s\n", prefix, GPOINTER_TO_UINT(g_hash_table_lookup(kinds, name->data)),
                   (const char *)name->data);
    }
    printf(
        "%s%u designs, at %.1f ms each with the checks. %u took over a second; the slowest, seed "
        "%u, took %.2f s.\n",
        prefix, designs, 1e3 * tally->seconds / MAX(designs, 1), tally->slow, tally->slowest_seed,
        tally->slowest);
}

void tally_free(Tally *tally)
{
    for (Outcome outcome = SOUND; outcome < OUTCOME_COUNT; outcome++)
        g_hash_table_unref(tally->kinds[outcome]);
    g_free(tally);
}
