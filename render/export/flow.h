/* Tables, sentences and plots, set in the two columns of as many A4 pages as they need. */
#pragma once

#include "render/export/page.h"

typedef struct {
    FsPage page;
    const char *title, *subtitle; /* borrowed */
    int number;                   /* of the page */
    int column;
    double top, y;
    char heading[96], subheading[96]; /* in force, to be repeated at the top of a column */
} FsFlow;

FsFlow fs_flow_begin(const char *title, const char *subtitle);

/* A heading never ends a column. `captions` names the two columns of values below, or is NULL. */
void fs_flow_heading(FsFlow *flow, const char *text, const char *const captions[2]);
void fs_flow_subheading(FsFlow *flow, const char *text);

/* `second` may be NULL. */
void fs_flow_row(FsFlow *flow, const char *label, const char *first, const char *second);
void fs_flow_sentence(FsFlow *flow, const char *text);

/* Two plots side by side, across both columns. The second may be NULL. */
void fs_flow_plots(FsFlow *flow, FsPlot *const plots[2], const char *const prefixes[2]);
