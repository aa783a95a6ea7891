#include "model/design/examples.h"

#include <stdlib.h>

#include "model/design/design.h"
#include "model/design/words.h"
#include "model/error.h"
#include "resources/examples-resource.h"

#define FOLDER "/examples/"

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

GStrv fs_example_names(void)
{
    GStrv names = g_resource_enumerate_children(fs_examples_get_resource(), FOLDER,
                                                G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
    if (!names)
        return g_new0(char *, 1);
    for (int i = 0; names[i]; i++)
        names[i][strlen(names[i]) - strlen(FS_DESIGN_EXTENSION)] = '\0';
    qsort(names, g_strv_length(names), sizeof *names, compare_names);
    return names;
}

const char *fs_example_name_in(const char *source)
{
    return g_str_has_prefix(source, FS_EXAMPLE_PREFIX) ? source + strlen(FS_EXAMPLE_PREFIX) : NULL;
}

GBytes *fs_example_bytes(const char *name, GError **error)
{
    g_autofree char *path = g_strconcat(FOLDER, name, FS_DESIGN_EXTENSION, NULL);
    GBytes *bytes = g_resource_lookup_data(fs_examples_get_resource(), path,
                                           G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
    if (!bytes) {
        g_auto(GStrv) names = fs_example_names();
        g_autofree char *shown = fs_words_excerpt(name);
        fs_fail(error, FS_ERROR_FILE, NULL, "There is no example “%s”; the nearest is %s.", shown,
                fs_words_nearest(name, (const char *const *)names));
    }
    return bytes;
}

char *fs_example_summary(const char *name)
{
    g_autoptr(GBytes) bytes = fs_example_bytes(name, NULL);
    g_auto(GStrv) lines = g_strsplit(g_bytes_get_data(bytes, NULL), "\n", -1);
    GString *summary = g_string_new(NULL);
    for (GStrv line = lines; *line && **line == '#'; line++)
        g_string_append(summary, *line + 1);
    return g_strstrip(g_string_free(summary, FALSE));
}
