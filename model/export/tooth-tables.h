/* The tables of one flank, which every family has. */
#pragma once

#include "model/export/table.h"

extern const FsTableKind fs_table_flank;
extern const FsTableKind fs_table_cusp;
extern const FsTableKind fs_table_undercut;
extern const FsTableKind fs_table_section;
