/* A report as JSON: an object for each heading, null for an absent figure, and "warnings". */
#pragma once

#include "model/export/report.h"

char *fs_report_to_json(const FsReport *report);
