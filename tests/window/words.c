/* Walks the real widget trees: each control has a name for a screen reader, and each label comes
 * from the catalogue, which here puts a mark before every string. */
#include <locale.h>

#include "model/design/examples.h"
#include "model/families/family.h"
#include "model/translate.h"
#include "tests/window/user.h"

#define MARK "§"
#define LOCALE "de_DE"

#define MAKE_LANGUAGE                                                                              \
    "cd \"$1\"; localedef -i " LOCALE " -f ISO-8859-1 ./" LOCALE "; mkdir -p de/LC_MESSAGES\n"     \
    "\"$G_TEST_SRCDIR\"/../resources/po/extract-strings .\n"                                       \
    "msgen --no-wrap flankscope.pot | sed 's/^msgstr \"\\([^\"]\\)/msgstr \"" MARK "\\1/' |\n"     \
    "    msgfmt --check-format -o de/LC_MESSAGES/" FS_TEXT_DOMAIN ".mo -"

typedef struct {
    const FsDesign *design;
    int controls, labels;
} Tally;

static void complain(GtkWidget *widget, const char *fault, const char *text)
{
    g_printerr("%s in %s %s: %s\n", G_OBJECT_TYPE_NAME(widget),
               G_OBJECT_TYPE_NAME(gtk_widget_get_parent(widget)), fault, text ? text : "");
    g_test_fail();
}

static bool has_lettering(GtkWidget *widget)
{
    bool found = GTK_IS_LABEL(widget) && *gtk_label_get_text(GTK_LABEL(widget));
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = has_lettering(child);
    return found;
}

static bool holds_a_value(GtkWidget *widget)
{
    return GTK_IS_ENTRY(widget) || GTK_IS_SPIN_BUTTON(widget) || GTK_IS_DROP_DOWN(widget) ||
           GTK_IS_RANGE(widget);
}

static bool is_control(GtkWidget *widget)
{
    return holds_a_value(widget) || GTK_IS_BUTTON(widget) || GTK_IS_CHECK_BUTTON(widget) ||
           GTK_IS_MENU_BUTTON(widget) || GTK_IS_EXPANDER(widget) ||
           (gtk_widget_get_focusable(widget) && g_str_has_prefix(G_OBJECT_TYPE_NAME(widget), "Fs"));
}

/* A button is named by its lettering; that of an entry or a list is its value. */
static bool is_named(GtkWidget *widget)
{
    GtkAccessible *accessible = GTK_ACCESSIBLE(widget);
    return gtk_test_accessible_has_property(accessible, GTK_ACCESSIBLE_PROPERTY_LABEL) ||
           gtk_test_accessible_has_relation(accessible, GTK_ACCESSIBLE_RELATION_LABELLED_BY) ||
           (!holds_a_value(widget) && has_lettering(widget));
}

/* Figures, symbols, the design's own words and the names of its flanks are not translated, and GTK
 * spells the keys. */
static void check_text(GtkWidget *widget, const char *text, Tally *tally)
{
    if (!text || !g_regex_match_simple("[a-z]{4}|^[A-Z][a-z]{2}$", text, 0, 0) ||
        g_regex_match_simple("^(gear|pinion), [a-z]+$", text, 0, 0) ||
        gtk_widget_has_css_class(widget, "key"))
        return;
    g_autofree char *file = fs_design_to_text(tally->design);
    g_autofree char *value = g_strconcat("= ", text, NULL);
    if (strstr(text, MARK))
        tally->labels++;
    else if (!strstr(file, value))
        complain(widget, "is not translated", text);
}

static void walk(GtkWidget *widget, Tally *tally)
{
    if (!gtk_widget_get_visible(widget) || !gtk_widget_get_child_visible(widget) ||
        GTK_IS_WINDOW_CONTROLS(widget) || GTK_IS_SCROLLBAR(widget))
        return;
    GtkWidget *parent = gtk_widget_get_parent(widget);
    if (is_control(widget) && !GTK_IS_MENU_BUTTON(parent)) {
        tally->controls++;
        if (!is_named(widget))
            complain(widget, "has no name", gtk_widget_get_tooltip_text(widget));
    }
    check_text(widget, gtk_widget_get_tooltip_text(widget), tally);
    if (GTK_IS_LABEL(widget))
        check_text(widget, gtk_label_get_text(GTK_LABEL(widget)), tally);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !holds_a_value(widget);
         child = gtk_widget_get_next_sibling(child))
        walk(child, tally);
}

static void check_window(const FsUser *user, gpointer window)
{
    Tally tally = {fs_document_get_design(user->document), 0, 0};
    walk(window, &tally);
    g_assert_cmpint(tally.labels, >, 0);
    g_assert_true(tally.controls > 0 || window != user->window);
}

static void check_stages(const FsUser *user)
{
    const char *const stages[] = {"tooth", "pair", "own-0"};
    for (gsize i = 0; i < G_N_ELEMENTS(stages); i++) {
        gtk_widget_activate_action(GTK_WIDGET(user->window), "view.stage", "s", stages[i]);
        fs_user_settle(user);
        check_window(user, user->window);
    }
}

static void test_families(gconstpointer screen)
{
    FsUser user;
    fs_user_begin(&user, screen, FS_DEFAULT_EXAMPLE);
    gtk_widget_activate_action(GTK_WIDGET(user.window), "win.show-layers", NULL);
    g_auto(GStrv) names = fs_example_names();
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (GStrv name = names; *name; name++) {
        g_autofree char *source = g_strconcat(FS_EXAMPLE_PREFIX, *name, NULL);
        g_autoptr(FsDesign) design = fs_design_load(source, NULL, NULL);
        if (!g_hash_table_add(seen, (gpointer)fs_design_get_family(design)))
            continue;
        fs_window_open(user.window, source);
        check_stages(&user);
    }
    fs_user_end(&user);
}

static void test_tools_and_dialogs(gconstpointer screen)
{
    const char *const actions[] = {"win.remove-undercut", "win.vh-check",  "win.intent",
                                   "win.new-pair",        "win.shortcuts", "win.export-view"};
    FsUser user;
    fs_user_begin(&user, screen, FS_DEFAULT_EXAMPLE);
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++) {
        gtk_widget_activate_action(GTK_WIDGET(user.window), actions[i], NULL);
        GtkWindow *dialog = fs_user_find_dialog(&user);
        if (!GTK_IS_FILE_CHOOSER(dialog))
            check_window(&user, dialog ? dialog : GTK_WINDOW(user.window));
        if (dialog)
            gtk_window_close(dialog);
    }
    fs_user_end(&user);
}

static void test_keys_stay(void)
{
    const char *const assignments[] = {"gear.teeth=many", NULL};
    g_autoptr(GError) error = NULL;
    g_assert_null(fs_design_load(FS_DEFAULT_EXAMPLE, assignments, &error));
    g_assert_nonnull(strstr(error->message, MARK));
    g_assert_nonnull(strstr(error->message, "gear.teeth"));
    g_assert_cmpstr(_("Blade angle"), ==, MARK "Blade angle");
    g_assert_cmpstr(_("blade_angle"), ==, "blade_angle");
}

/* The program itself takes up the language for its window, and not for its verbs. */
static void test_program(void)
{
    const char *program = g_getenv("FLANKSCOPE");
    g_autoptr(GSubprocess) window =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDERR_SILENCE, NULL, program, "example:none", NULL);
    FS_AWAIT(fs_screen_has_window("^..?" FS_CANNOT_OPEN));
    g_subprocess_force_exit(window);
    g_assert_true(g_subprocess_wait(window, NULL, NULL));

    g_autofree char *report = NULL;
    g_autoptr(GSubprocess) verb = g_subprocess_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL, program,
                                                   "report", FS_DEFAULT_EXAMPLE, "--json", NULL);
    g_assert_true(g_subprocess_communicate_utf8(verb, NULL, NULL, &report, NULL, NULL));
    g_assert_nonnull(strstr(report, "flank is undercut"));
    g_assert_null(strstr(report, MARK));
}

static void take_up_marked_language(const char *folder)
{
    const char *words[] = {"sh", "-ec", MAKE_LANGUAGE, "sh", folder, NULL};
    int status = 0;
    g_assert_true(g_spawn_sync(NULL, (char **)words, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL,
                               NULL, &status, NULL));
    g_assert_cmpint(status, ==, 0);
    g_unsetenv("LANGUAGE");
    g_setenv("LOCPATH", folder, TRUE);
    g_setenv("LC_ALL", LOCALE, TRUE);
    g_setenv("FLANKSCOPE_LOCALEDIR", folder, TRUE);
    g_assert_nonnull(setlocale(LC_MESSAGES, ""));
    bindtextdomain(FS_TEXT_DOMAIN, folder);
    bind_textdomain_codeset(FS_TEXT_DOMAIN, "UTF-8");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    g_autoptr(FsScreen) screen = fs_screen_start(1280, 720);
    take_up_marked_language(screen->folder);
    g_test_add_data_func("/words/families", screen, test_families);
    g_test_add_data_func("/words/tools-and-dialogs", screen, test_tools_and_dialogs);
    g_test_add_func("/words/keys-stay", test_keys_stay);
    g_test_add_func("/words/program", test_program);
    return g_test_run();
}
