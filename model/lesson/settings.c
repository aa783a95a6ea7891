/* The keys of a lesson. docs/lessons.md explains them. */
#include "model/lesson/lesson-private.h"

#define FAR 1e6 /* mm */
#define TEXT(name)                                                                                 \
    {                                                                                              \
        .key = (name), .type = FS_SETTING_TEXT                                                     \
    }
#define CHOICE(name, words)                                                                        \
    {                                                                                              \
        .key = (name), .type = FS_SETTING_CHOICE, .choices = (words)                               \
    }

static const char *const no_yes[] = {"no", "yes", NULL};
static const char *const sides[] = {[FS_DRIVE] = "drive", [FS_COAST] = "coast", NULL};

static const FsSetting lesson_settings[] = {
    {.key = "format", .type = FS_SETTING_INTEGER, .range = {1, FS_LESSON_FORMAT}, .required = true},
    {.key = "title", .type = FS_SETTING_TEXT, .required = true},
};

static const FsSetting step_settings[] = {
    {.key = "title", .type = FS_SETTING_TEXT, .required = true},
    TEXT("text"),
    TEXT("sliders"),
    TEXT("dimension"),
    TEXT("design"),
    TEXT("stage"),
    TEXT("member"),
    TEXT("flank"),
    CHOICE("side", sides),
    CHOICE("close_up", no_yes),
    TEXT("layers"),
    TEXT("colouring"),
    TEXT("mate"),
    CHOICE("pin", no_yes),
    {.key = "time", .range = {0, 1}, .fallback = 0.5},
    CHOICE("play", no_yes),
    {.key = "section", .range = {0, 1}, .fallback = 0.5},
    CHOICE("section_kind", fs_section_kind_names),
    CHOICE("probe", no_yes),
    {.key = "probe_at",
     .type = FS_SETTING_LIST,
     .unit = FS_UNIT_LENGTH,
     .range = {-FAR, FAR},
     .max_count = 3},
    {.key = "azimuth", .unit = FS_UNIT_ANGLE, .range = {-360, 360}, .open = true},
    {.key = "elevation", .unit = FS_UNIT_ANGLE, .range = {-90, 90}, .open = true},
    {.key = "zoom", .range = {1e-4, 1e6}, .fallback = 1},
    {.key = "look_at",
     .type = FS_SETTING_VECTOR,
     .unit = FS_UNIT_LENGTH,
     .range = {-FAR, FAR},
     .fallback_vector = {NAN, NAN, NAN}},
    CHOICE("orthographic", no_yes),
    TEXT("plots"),
    TEXT("plot"),
    {.key = "plot_zoom", .range = {0.01, 1e6}, .fallback = 1},
    {.key = "plot_shift_x", .range = {-1e3, 1e3}},
    {.key = "plot_shift_y", .range = {-1e3, 1e3}},
};

static const FsSettingGroup lesson_group = {.settings = lesson_settings,
                                            .count = G_N_ELEMENTS(lesson_settings)};
static const FsSettingGroup step_group = {.settings = step_settings,
                                          .count = G_N_ELEMENTS(step_settings)};

static const FsSettingSection sections[] = {
    {FS_LESSON_SECTION, FS_LESSON_SECTION, .groups = &lesson_group, .count = 1},
    {FS_STEP_SECTION, FS_STEP_SECTION, .groups = &step_group, .count = 1, .limit = FS_MAX_STEPS},
};

const FsFamily *fs_lesson_form(void)
{
    static const FsFamily form = {.kind = FS_LESSON_SECTION,
                                  .label = "Lesson",
                                  .sections = sections,
                                  .section_count = G_N_ELEMENTS(sections)};
    return &form;
}
