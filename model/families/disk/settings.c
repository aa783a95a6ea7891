#include "model/families/disk/disk.h"
#include "model/families/setting-groups.h"

static const char *const flanks[] = {"nominal", "arc", NULL};

static const FsSetting disk[] = {
    {.key = "diameter",
     .label = "Diameter",
     .symbol = "d_0",
     .help = "Of the disk; auto is about twelve times the depth of the teeth.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.1, 1e4},
     .open = true,
     .reach = 40,
     .relative_reach = 0.8},
    {.key = "swivel_offset",
     .label = "Swivel offset",
     .help = "Added to the helix angle, to give the swivel for which the disk is profiled.",
     .unit = FS_UNIT_ANGLE,
     .range = {-20, 20},
     .reach = 3},
};

static const FsSetting arc[] = {
    {.key = "flanks",
     .label = "Teeth shown",
     .help = "Whether all views, tables and the contact have the teeth as designed, or as the arc "
             "tool cuts them.",
     .type = FS_SETTING_CHOICE,
     .choices = flanks},
    {.key = "arc_shift",
     .label = "Shift of the arc",
     .symbol = "Δs",
     .help = "Moves the centre of each arc along the disk's axis: positive widens the disk, for "
             "backlash.",
     .unit = FS_UNIT_LENGTH,
     .range = {-10, 10},
     .reach = 0.15},
    {.key = "swivel_error",
     .label = "Swivel error",
     .symbol = "Δσ",
     .help = "Added to the swivel while the arc tool cuts.",
     .unit = FS_UNIT_ANGLE,
     .range = {-5, 5},
     .reach = 1},
    {.key = "swivel_crowning",
     .label = "Swivel crowning",
     .help = "Added to the swivel at both ends of the face; it grows with the square of the feed.",
     .unit = FS_UNIT_ANGLE,
     .range = {-5, 5},
     .reach = 1},
    {.key = "plunge_crowning",
     .label = "Plunge crowning",
     .help = "How much deeper the arc tool stands at both ends of the face than in the middle.",
     .unit = FS_UNIT_LENGTH,
     .range = {-2, 2},
     .reach = 0.1},
};

const FsSettingGroup fs_disk_groups[FS_DISK_GROUP_COUNT] = {
    {FS_GROUP("Disk tool", disk)},
    {FS_GROUP("Arc tool", arc)},
};

bool fs_disk_cuts_teeth(const FsDesign *design, const char *section)
{
    return fs_design_choice(design, section, "flanks") == 1;
}
