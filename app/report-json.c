#include "app/report-json.h"

#include <json-glib/json-glib.h>

static void add_figure(JsonObject *root, const FsFigure *figure)
{
    g_auto(GStrv) keys = g_strsplit(figure->path, ".", -1);
    JsonObject *object = root;
    GStrv key = keys;
    for (; key[1]; key++)
        object = json_object_get_object_member(object, *key);

    switch (figure->type) {
    case FS_FIGURE_HEADING:
        json_object_set_object_member(object, *key, json_object_new());
        break;
    case FS_FIGURE_NUMBER:
        json_object_set_double_member(object, *key, figure->number);
        break;
    case FS_FIGURE_INTEGER:
        json_object_set_int_member(object, *key, (gint64)figure->number);
        break;
    case FS_FIGURE_FLAG:
        json_object_set_boolean_member(object, *key, figure->number != 0);
        break;
    case FS_FIGURE_TEXT:
        json_object_set_string_member(object, *key, figure->text);
        break;
    case FS_FIGURE_ABSENT:
        json_object_set_null_member(object, *key);
        break;
    }
}

static JsonArray *warnings_of(const FsReport *report)
{
    JsonArray *array = json_array_new();
    for (guint i = 0; i < report->warnings->len; i++) {
        const FsWarning *warning = &g_array_index(report->warnings, FsWarning, i);
        JsonObject *object = json_object_new();
        json_object_set_string_member(object, "code", warning->code);
        json_object_set_string_member(object, "section", warning->section);
        json_object_set_string_member(object, "message", warning->message);
        json_array_add_object_element(array, object);
    }
    return array;
}

char *fs_report_to_json(const FsReport *report)
{
    g_autoptr(JsonObject) root = json_object_new();
    for (guint i = 0; i < report->figures->len; i++)
        add_figure(root, &g_array_index(report->figures, FsFigure, i));
    json_object_set_array_member(root, "warnings", warnings_of(report));

    g_autoptr(JsonNode) node = json_node_init_object(json_node_alloc(), root);
    g_autofree char *text = json_to_string(node, TRUE);
    return g_strconcat(text, "\n", NULL);
}
