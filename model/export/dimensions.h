/* The figures that every gear has, measured on the tooth as cut. */
#pragma once

#include "model/export/report.h"

/* Adds a heading for the member, and one within it for each flank. */
void fs_dimensions_report(const FsTooth *tooth, FsReport *report);
