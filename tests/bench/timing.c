#include "tests/bench/timing.h"

#include <gsl/gsl_statistics_double.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum {
    LEAST_RUNS = 9,
    MOST_RUNS = 400
};

#define BUDGET_MS 300.0

static double now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return 1e3 * (double)now.tv_sec + 1e-6 * (double)now.tv_nsec;
}

double time_job(Job job, const Subject *subject)
{
    double times[MOST_RUNS];
    size_t runs = 0;
    job(subject);
    const double start = now_ms();
    while (runs < MOST_RUNS && (runs < LEAST_RUNS || now_ms() - start < BUDGET_MS)) {
        const double before = now_ms();
        job(subject);
        times[runs++] = now_ms() - before;
    }
    return gsl_stats_median(times, 1, runs);
}

double heap_mb(void)
{
    const struct mallinfo2 heap = mallinfo2();
    return (double)(heap.uordblks + heap.hblkhd) / 1e6;
}

void print_figure(const char *name, double value)
{
    printf("%s %.3g\n", name, value);
    fflush(stdout);
}

Subject subject_new(const char *example)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *source = g_strconcat("example:", example, NULL);
    Subject subject = {fs_design_load(source, NULL, &error), NULL};
    if (subject.design)
        subject.result = fs_result_new(subject.design, FS_DEFAULT_GRID, NULL, &error);
    if (error) {
        g_printerr("%s\n", error->message);
        exit(1);
    }
    return subject;
}

void subject_clear(Subject *subject)
{
    fs_design_unref(subject->design);
    fs_result_unref(subject->result);
}

void job_update(const Subject *subject)
{
    fs_result_unref(fs_result_new(subject->design, FS_DEFAULT_GRID, NULL, NULL));
}
