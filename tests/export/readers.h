/* What the tests of the exports share: requests, and programs that read the files back. */
#pragma once

#include "model/export/export.h"
#include "tests/support/designs.h"
#include "tests/support/reference.h"

static inline FsExportRequest request_for(const FsResult *result)
{
    return (FsExportRequest){.design = result->design,
                             .result = result,
                             .view = fs_view_default(),
                             .tolerance = FS_DEFAULT_CHORD,
                             .grid = FS_MEASURING_GRID,
                             .margins = FS_DEFAULT_MARGINS};
}

/* Skips the test if it is not. */
static inline bool is_installed(const char *program)
{
    g_autofree char *path = g_find_program_in_path(program);
    if (!path)
        g_test_skip_printf("%s is not installed", program);
    return path != NULL;
}

/* What a command prints. It must succeed. */
static inline char *printed_by(const char *command)
{
    char *out = NULL;
    g_autofree char *complaint = NULL;
    int status = 0;
    g_auto(GStrv) words = NULL;
    /* With these flags GLib takes posix_spawn, which is far cheaper than a fork. */
    const GSpawnFlags flags =
        G_SPAWN_SEARCH_PATH | G_SPAWN_LEAVE_DESCRIPTORS_OPEN | G_SPAWN_CLOEXEC_PIPES;
    g_assert_true(g_shell_parse_argv(command, NULL, &words, NULL));
    g_assert_true(
        g_spawn_sync(NULL, words, NULL, flags, NULL, NULL, &out, &complaint, &status, NULL));
    if (status != 0)
        g_printerr("%s failed: %s%s\n", command, out, complaint);
    g_assert_cmpint(status, ==, 0);
    return g_steal_pointer(&out);
}

/* The number that follows the first `label`, and any blanks and colons. */
static inline double number_after(const char *text, const char *label)
{
    ASSERT_SAYS(text, label);
    const char *after = strstr(text, label) + strlen(label);
    return g_ascii_strtod(after + strspn(after, " :"), NULL);
}
