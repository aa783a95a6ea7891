#include "ui/about.h"

#include <gsl/gsl_version.h>

#include "model/translate.h"
#include "ui/style.h"

static char *describe_system(GtkWindow *parent)
{
    g_autofree char *system = g_get_os_info(G_OS_INFO_KEY_PRETTY_NAME);
    GtkWidget *widget = GTK_WIDGET(parent);
    return g_strdup_printf("%s\nGTK %u.%u.%u\nGLib %u.%u.%u\nGSL %s\n%s, %s, ×%d",
                           system ? system : "", gtk_get_major_version(), gtk_get_minor_version(),
                           gtk_get_micro_version(), glib_major_version, glib_minor_version,
                           glib_micro_version, gsl_version,
                           G_OBJECT_TYPE_NAME(gtk_widget_get_display(widget)),
                           G_OBJECT_TYPE_NAME(gtk_native_get_renderer(GTK_NATIVE(parent))),
                           gtk_widget_get_scale_factor(widget));
}

void fs_about_present(GtkWindow *parent)
{
    g_autofree char *system = describe_system(parent);
    gtk_show_about_dialog(parent, "program-name", "Flankscope", "version", FS_VERSION,
                          "logo-icon-name", FS_APPLICATION_ID, "license-type", GTK_LICENSE_GPL_3_0,
                          "comments", _("Shows how gear teeth come out of the machine."),
                          "system-information", system, NULL);
}
