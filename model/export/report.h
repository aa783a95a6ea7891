/* The figures of a result, in order, for whoever prints or shows them. */
#pragma once

#include "model/result.h"

typedef enum {
    FS_FIGURE_HEADING, /* names the figures whose paths go on from its own */
    FS_FIGURE_NUMBER,
    FS_FIGURE_INTEGER,
    FS_FIGURE_FLAG,
    FS_FIGURE_TEXT,
    FS_FIGURE_ABSENT, /* it has no value in this design */
} FsFigureType;

typedef struct {
    FsFigureType type;
    char *path; /* "pinion.concave.undercut": each dot is one level of the JSON */
    char *label;
    const char *unit; /* static: "mm", "°" or "" */
    double number;    /* in that unit; 0 or 1 for a flag */
    char *text;
} FsFigure;

struct FsReport {
    GArray *figures;  /* FsFigure; those of a section follow its heading, before its subsections */
    GArray *warnings; /* FsWarning */
};

/* The figures of every member and flank, and then whatever the family adds. */
FsReport *fs_report_new(const FsResult *result);
void fs_report_free(FsReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsReport, fs_report_free)

/* NULL if there is no such figure. */
const FsFigure *fs_report_find(const FsReport *report, const char *path);

/* Each adds the figure `section`.`key`, where `section` is the path of a heading, such as "pinion"
 * or "pinion.concave", or "" for the top. A heading that is missing is made from its key. A figure
 * that is there already is replaced. */
void fs_report_add_heading(FsReport *report, const char *section, const char *key,
                           const char *label);

#define FS_NO_FIGURE HUGE_VAL

/* `value` is in millimetres or radians; one that is not finite makes the figure absent. */
void fs_report_add_number(FsReport *report, const char *section, const char *key, const char *label,
                          FsUnit unit, double value);

/* `value` is already in `unit`, which is static: "µrad", "%". */
void fs_report_add_measure(FsReport *report, const char *section, const char *key,
                           const char *label, const char *unit, double value);
void fs_report_add_integer(FsReport *report, const char *section, const char *key,
                           const char *label, int value);
void fs_report_add_flag(FsReport *report, const char *section, const char *key, const char *label,
                        bool value);
void fs_report_add_text(FsReport *report, const char *section, const char *key, const char *label,
                        const char *value);

/* Aligned under its headings, for people. */
char *fs_report_to_text(const FsReport *report);
