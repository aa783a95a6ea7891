/* The tables and the report's figures of a pair's contact. */
#pragma once

#include "model/export/report.h"
#include "model/export/table.h"

extern const FsTableKind fs_table_contact;
extern const FsTableKind fs_table_ease_off;

/* The whole axis of the contact ellipse that has this relative curvature, up to the face width. */
double fs_contact_ellipse_axis(const FsContact *contact, double curvature);

void fs_contact_report(const FsResult *result, FsReport *report);
