/* Designs and scratch files for the tests of the reader, the document and the command line. */
#pragma once

#include <glib/gstdio.h>

#include "model/design/design.h"

#define ASSERT_SAYS(text, part)                                                                    \
    G_STMT_START                                                                                   \
    {                                                                                              \
        if (!strstr(text, part))                                                                   \
            g_error("%s: “%s” lacks “%s”", G_STRLOC, text, part);                                  \
    }                                                                                              \
    G_STMT_END

/* A pinion alone. The tests rely on its line numbers. */
#define SMALL_DESIGN                                                                               \
    "# A pinion\n"                                                                                 \
    "[design]\nformat = 1\nkind = bevel\nname = Small\n"                                           \
    "[pinion]\nteeth = 13\nhand = left\nouter_cone_distance = 206.469\n"                           \
    "face_width = 62   ; line 10\n"                                                                \
    "pitch_angle = 16.46\nface_angle = 19.4792\nroot_angle = 14.7672\n"                            \
    "outer_addendum = 10.89\nouter_dedendum = 6.102\n"                                             \
    "[pinion.cut]\nmachine_root_angle = 14.7672\nedge_radius = 1.2\nradial_distance = 170\n"       \
    "cradle_angle = 52\nratio_of_roll = 3.5\n"                                                     \
    "[pinion.concave]\npoint_radius = 153.5\nblade_angle = 11 # outside blade\n"                   \
    "[pinion.convex]\npoint_radius = 151\nblade_angle = 17\n"

/* The text with every `old`, of which there must be one, replaced. */
static inline char *replaced(const char *text, const char *old, const char *with)
{
    GString *copy = g_string_new(text);
    g_assert_cmpuint(g_string_replace(copy, old, with, 0), >, 0);
    return g_string_free(copy, FALSE);
}

static inline FsDesign *parse_text(const char *text, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    return fs_design_parse(bytes, "small.flank", error);
}

static inline FsDesign *design_of(const char *text)
{
    g_autoptr(GError) error = NULL;
    FsDesign *design = parse_text(text, &error);
    g_assert_no_error(error);
    return design;
}

static inline FsDesign *edited(const FsDesign *design, const char *path, const char *text)
{
    g_autoptr(GError) error = NULL;
    FsDesign *changed = fs_design_with_text(design, path, text, &error);
    g_assert_no_error(error);
    return changed;
}

static inline void remove_tree(const char *path)
{
    g_autoptr(GDir) folder =
        g_file_test(path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open(path, 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *child = g_build_filename(path, name, NULL);
        remove_tree(child);
    }
    g_assert_cmpint(g_remove(path), ==, 0);
}

/* g_test_run, in a working directory that goes afterwards. */
static inline int run_in_scratch_folder(void)
{
    g_autofree char *folder = g_dir_make_tmp("flankscope-XXXXXX", NULL);
    g_assert_true(folder && g_chdir(folder) == 0);
    const int status = g_test_run();
    remove_tree(folder);
    return status;
}

/* The full name of a file in that folder. It is written unless `contents` is NULL. */
static inline char *scratch_file(const char *name, const char *contents)
{
    char *filename = g_canonicalize_filename(name, NULL);
    g_assert_true(!contents || g_file_set_contents(filename, contents, -1, NULL));
    return filename;
}

static inline char *contents_of(const char *filename)
{
    char *text = NULL;
    g_assert_true(g_file_get_contents(filename, &text, NULL, NULL));
    return text;
}
