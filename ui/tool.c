#include "ui/tool.h"

#include "model/translate.h"

static GtkBox *column_new(int spacing)
{
    return GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, spacing));
}

static GtkWidget *header_new(const char *title)
{
    GtkWidget *header = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", _(title), "xalign", 0.0, "hexpand", TRUE, NULL);
    gtk_widget_add_css_class(header, "tool-header");
    gtk_widget_add_css_class(label, "heading");
    gtk_box_append(GTK_BOX(header), label);
    GtkWidget *close = g_object_new(GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic",
                                    "has-frame", FALSE, "action-name", "win.close-tool", NULL);
    gtk_box_append(GTK_BOX(header), fs_control_name(close, "Close (Esc)"));
    return header;
}

FsTool *fs_tool_new(const FsToolKind *kind, FsDocument *document, FsViewState *state)
{
    FsTool *tool = g_malloc0(kind->size);
    GtkBox *pane = column_new(0);
    GtkBox *body = column_new(10);
    *tool = (FsTool){kind,          document,         state,        GTK_WIDGET(pane),
                     column_new(8), fs_job_bar_new(), column_new(6)};
    gtk_box_append(body, GTK_WIDGET(tool->controls));
    gtk_box_append(body, GTK_WIDGET(tool->job));
    gtk_box_append(body, GTK_WIDGET(tool->findings));
    gtk_widget_add_css_class(GTK_WIDGET(body), "tool-body");
    gtk_widget_add_css_class(tool->pane, "tool");
    gtk_widget_set_hexpand(tool->pane, FALSE);
    gtk_box_append(pane, header_new(kind->title));
    gtk_box_append(pane, kind->tall ? g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", body,
                                                   "hscrollbar-policy", GTK_POLICY_NEVER, "vexpand",
                                                   TRUE, NULL)
                                    : GTK_WIDGET(body));
    kind->build(tool);
    return tool;
}

void fs_tool_free(FsTool *tool)
{
    /* A field that loses the focus may yet start a job. */
    g_autoptr(GtkWidget) pane = g_object_ref(tool->pane);
    gtk_widget_set_sensitive(pane, FALSE);
    gtk_box_remove(GTK_BOX(gtk_widget_get_parent(pane)), pane);
    fs_job_bar_drop(tool->job);
    tool->kind->clear(tool);
    g_free(tool);
}

void fs_tool_begin_findings(FsTool *tool, const char *sentence, const char *style)
{
    fs_box_empty(tool->findings);
    if (sentence)
        fs_tool_add_note(tool, sentence, style);
}

char *fs_tool_restate(const FsTool *tool, const char *text)
{
    return fs_units_restate(fs_document_get_units(tool->document), text);
}

void fs_tool_add_note(FsTool *tool, const char *sentence, const char *style)
{
    g_autofree char *shown = fs_tool_restate(tool, sentence);
    gtk_box_append(tool->findings, fs_note_new(shown, style));
}
