#include "ui/style.h"

#define PROVIDER_KEY "fs-colours"

static void append_colour(GString *css, FsRole role, FsTheme theme)
{
    const FsColour colour = fs_role_colour(role, theme);
    g_string_append_printf(css, "rgb(%ld, %ld, %ld)", lround(255 * colour.red),
                           lround(255 * colour.green), lround(255 * colour.blue));
}

static void load_sheet(GtkCssProvider *provider, GtkSettings *settings)
{
    const FsTheme theme = fs_style_get_theme(settings);
    g_autoptr(GString) css = g_string_new(NULL);
    g_string_append_printf(css,
                           "@import url('resource:///flankscope/ui/%s.css');"
                           "@import url('resource:///flankscope/ui/settings-panel.css');"
                           "@import url('resource:///flankscope/ui/style.css');"
                           "@define-color paper ",
                           theme == FS_THEME_DARK ? "dark" : "light");
    append_colour(css, FS_ROLE_PAPER, theme);
    g_string_append(css, ";");
    for (FsRole role = 0; role < FS_ROLE_COUNT; role++) {
        g_string_append_printf(css, ".role-%u { background: ", role);
        append_colour(css, role, theme);
        g_string_append(css, "; }");
    }
    gtk_css_provider_load_from_data(provider, css->str, -1);
}

static void on_theme(GtkSettings *settings, GParamSpec *property G_GNUC_UNUSED,
                     GtkCssProvider *provider)
{
    load_sheet(provider, settings);
}

void fs_style_install(GdkDisplay *display)
{
    if (g_object_get_data(G_OBJECT(display), PROVIDER_KEY))
        return;
    GtkSettings *settings = gtk_settings_get_for_display(display);
    GtkCssProvider *provider = gtk_css_provider_new();
    g_object_set_data_full(G_OBJECT(display), PROVIDER_KEY, provider, g_object_unref);
    g_signal_connect_object(settings, "notify::gtk-application-prefer-dark-theme",
                            G_CALLBACK(on_theme), provider, 0);
    g_signal_connect_object(settings, "notify::gtk-theme-name", G_CALLBACK(on_theme), provider, 0);
    load_sheet(provider, settings);
    gtk_style_context_add_provider_for_display(display, GTK_STYLE_PROVIDER(provider),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    gtk_icon_theme_add_resource_path(gtk_icon_theme_get_for_display(display), "/flankscope/icons");
    gtk_window_set_default_icon_name(FS_APPLICATION_ID);
}

/* GTK has three ways to be dark: the preference, a theme that is dark by name, and GTK_THEME, which
 * overrides both. */
FsTheme fs_style_get_theme(GtkSettings *settings)
{
    gboolean preferred = FALSE;
    g_autofree char *name = NULL;
    g_object_get(settings, "gtk-application-prefer-dark-theme", &preferred, "gtk-theme-name", &name,
                 NULL);
    const char *forced = g_getenv("GTK_THEME");
    const bool is_forced = forced && *forced;
    g_autofree char *lower = g_ascii_strdown(is_forced ? forced : name ? name : "", -1);
    return strstr(lower, "dark") || (preferred && !is_forced) ? FS_THEME_DARK : FS_THEME_LIGHT;
}

/* As in style.css. */
double fs_style_get_magnification(GtkWidget *window)
{
    if (!gtk_widget_has_css_class(window, "presenting"))
        return 1;
    return gtk_widget_has_css_class(window, "tall") ? 1.9 : 1.35;
}

GtkWidget *fs_style_key_new(FsRole role)
{
    g_autofree char *style = g_strdup_printf("role-%u", role);
    GtkWidget *key = g_object_new(GTK_TYPE_BOX, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_widget_add_css_class(key, "colour-key");
    gtk_widget_add_css_class(key, style);
    return key;
}
