#pragma once

#include "model/result.h"

typedef struct {
    FsDesign *design;
    FsResult *result;
} Subject;

typedef void (*Job)(const Subject *subject);

/* The median time of one run of the job, in milliseconds, over about a third of a second. */
double time_job(Job job, const Subject *subject);

/* What has been allocated and not freed, on all threads. */
double heap_mb(void);

/* Prints a `name value` line. */
void print_figure(const char *name, double value);

/* Exits with a message if the example is missing or cannot be cut. */
Subject subject_new(const char *example);
void subject_clear(Subject *subject);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Subject, subject_clear)

/* The whole result, from nothing. */
void job_update(const Subject *subject);
