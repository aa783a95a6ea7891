/* Walks the real widget trees: each control has a name for a screen reader, and each label comes
 * from the catalogue, which here puts a mark before every string. Its language has a decimal
 * comma, in which every kind of field must still read numbers as a file does. */
#include <locale.h>

#include "model/design/examples.h"
#include "model/families/family.h"
#include "model/lesson/lesson.h"
#include "model/translate.h"
#include "tests/window/user.h"
#include "ui/setting-row.h"
#include "ui/settings-panel.h"

#define MARK "§"
#define LOCALE "de_DE"

#define MAKE_LANGUAGE                                                                              \
    "cd \"$1\"; localedef -i " LOCALE " -f ISO-8859-1 ./" LOCALE "; mkdir -p de/LC_MESSAGES\n"     \
    "\"$G_TEST_SRCDIR\"/../resources/po/extract-strings .\n"                                       \
    "msgen --no-wrap flankscope.pot | sed 's/^msgstr \"\\([^\"]\\)/msgstr \"" MARK "\\1/' |\n"     \
    "    msgfmt --check-format -o de/LC_MESSAGES/" FS_TEXT_DOMAIN ".mo -"

typedef struct {
    char *own; /* the texts of the designs and lessons on show */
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
           GTK_IS_RANGE(widget) || GTK_IS_TEXT_VIEW(widget) || GTK_IS_PROGRESS_BAR(widget);
}

static bool is_control(GtkWidget *widget)
{
    return holds_a_value(widget) || GTK_IS_BUTTON(widget) || GTK_IS_CHECK_BUTTON(widget) ||
           GTK_IS_MENU_BUTTON(widget) || GTK_IS_EXPANDER(widget) ||
           (gtk_widget_get_focusable(widget) && g_str_has_prefix(G_OBJECT_TYPE_NAME(widget), "Fs"));
}

/* A button is named by its lettering; that of an entry or a list is its value. GTK calls a button
 * labelled by its icon, which says nothing. */
static bool is_named(GtkWidget *widget)
{
    GtkAccessible *accessible = GTK_ACCESSIBLE(widget);
    return gtk_test_accessible_has_property(accessible, GTK_ACCESSIBLE_PROPERTY_LABEL) ||
           (holds_a_value(widget)
                ? gtk_test_accessible_has_relation(accessible, GTK_ACCESSIBLE_RELATION_LABELLED_BY)
                : has_lettering(widget));
}

/* Figures, symbols, the design's own words and the names of its flanks are not translated, and GTK
 * spells the keys. */
static void check_text(GtkWidget *widget, const char *text, Tally *tally)
{
    if (!text || !g_regex_match_simple("[a-z]{4}|^[A-Z][a-z]{2}$", text, 0, 0) ||
        g_regex_match_simple("^(gear|pinion), [a-z]+$", text, 0, 0) ||
        gtk_widget_has_css_class(widget, "key"))
        return;
    g_autofree char *value = g_strconcat("= ", text, NULL);
    if (strstr(text, MARK))
        tally->labels++;
    else if (!strstr(tally->own, value))
        complain(widget, "is not translated", text);
}

/* The choices of a setting are the file's own words, and in lower case. */
static void check_choices(GtkWidget *list, Tally *tally)
{
    GListModel *model = gtk_drop_down_get_model(GTK_DROP_DOWN(list));
    for (guint i = 0; model && i < g_list_model_get_n_items(model); i++) {
        const char *choice = gtk_string_list_get_string(GTK_STRING_LIST(model), i);
        if (!g_ascii_islower(*choice))
            check_text(list, choice, tally);
    }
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
    if (GTK_IS_DROP_DOWN(widget))
        check_choices(widget, tally);
    if (GTK_IS_LABEL(widget))
        check_text(widget, gtk_label_get_text(GTK_LABEL(widget)), tally);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !holds_a_value(widget);
         child = gtk_widget_get_next_sibling(child))
        walk(child, tally);
}

/* `own` has a line "= TEXT" for each text that is not the program's to translate. */
static void check_words(const FsUser *user, gpointer window, const char *own)
{
    g_autofree char *design = fs_design_to_text(fs_document_get_design(user->document));
    g_autofree char *all = g_strconcat(design, own, NULL);
    Tally tally = {all, 0, 0};
    walk(window, &tally);
    g_assert_cmpint(tally.labels, >, 0);
    g_assert_true(tally.controls > 0 || window != user->window);
}

static void check_window(const FsUser *user, gpointer window)
{
    check_words(user, window, "");
}

static void check_dialog(const FsUser *user, const char *action, const char *own)
{
    gtk_widget_activate_action(GTK_WIDGET(user->window), action, NULL);
    check_words(user, fs_user_find_dialog(user), own);
    gtk_window_close(fs_user_find_dialog(user));
}

/* With each thing that the design can be exported as. */
static void check_export(const FsUser *user)
{
    gtk_widget_activate_action(GTK_WIDGET(user->window), "win.export-view", NULL);
    GtkWindow *dialog = fs_user_find_dialog(user);
    GtkDropDown *what = GTK_DROP_DOWN(fs_user_find_type(dialog, GTK_TYPE_DROP_DOWN));
    for (guint i = 0; i < g_list_model_get_n_items(gtk_drop_down_get_model(what)); i++) {
        gtk_drop_down_set_selected(what, i);
        check_window(user, dialog);
    }
    gtk_window_close(dialog);
}

/* One key leads round all of them, and on none does the window outgrow the screen. */
static void check_stages(const FsUser *user)
{
    GtkWidget *window = GTK_WIDGET(user->window);
    const FsStage first = fs_user_settle(user)->exhibit->view.stage;
    int unseen = 0;
    for (FsStage stage = 0; stage < FS_MAX_STAGES; stage++)
        unseen += fs_stage_is_offered(stage, fs_user_settle(user)->result);
    do {
        int least = 0;
        gtk_widget_measure(window, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
        g_assert_cmpint(least, <=, user->screen->width);
        check_window(user, window);
        gtk_widget_activate_action(window, "win.next-stage", NULL);
        unseen--;
    } while (fs_user_settle(user)->exhibit->view.stage != first && unseen >= 0);
    g_assert_cmpint(unseen, ==, 0);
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
        check_export(&user);
    }
    fs_user_end(&user);
}

static void check_gallery(const FsUser *user)
{
    g_autoptr(GString) own = g_string_new(NULL);
    g_auto(GStrv) names = fs_example_names();
    for (GStrv name = names; *name; name++) {
        g_autofree char *source = g_strconcat(FS_EXAMPLE_PREFIX, *name, NULL);
        g_autoptr(FsDesign) design = fs_design_load(source, NULL, NULL);
        g_autofree char *summary = fs_example_summary(*name);
        g_string_append_printf(own, "= %s\n= %s\n\n%s\n", fs_design_get_name(design), summary,
                               source);
    }
    check_dialog(user, "win.gallery", own->str);
}

static void check_lesson(const FsUser *user)
{
    g_autoptr(FsLesson) lesson = fs_lesson_load("lesson:involute", NULL);
    const FsStep *step = fs_lesson_step(lesson, 0);
    g_autofree char *own =
        g_strdup_printf("= %s\n= %s\n= %s\n", fs_lesson_get_title(lesson), step->title, step->text);
    fs_window_open(user->window, "lesson:involute");
    fs_user_settle(user);
    gtk_widget_activate_action(GTK_WIDGET(user->window), "win.present", NULL);
    check_words(user, user->window, own);
    check_dialog(user, "win.lesson-edit", "");
    check_dialog(user, "win.lesson-remove", "");
    gtk_widget_activate_action(GTK_WIDGET(user->window), "win.lesson-new", NULL);
    fs_user_settle(user);
    check_window(user, user->window);
}

/* The dialog is GTK's own, and so are its other words. */
static void check_about(const FsUser *user)
{
    gtk_widget_activate_action(GTK_WIDGET(user->window), "win.about", NULL);
    GtkWindow *dialog = fs_user_find_dialog(user);
    g_assert_nonnull(fs_user_find_text(dialog, MARK "Shows how"));
    g_assert_nonnull(fs_user_find_text(dialog, FS_VERSION));
    gtk_window_close(dialog);
}

static void test_tools_and_dialogs(gconstpointer screen)
{
    const char *const tools[] = {"win.remove-undercut", "win.vh-check", "win.intent"};
    FsUser user;
    fs_user_begin(&user, screen, FS_DEFAULT_EXAMPLE);
    for (gsize i = 0; i < G_N_ELEMENTS(tools); i++) {
        gtk_widget_activate_action(GTK_WIDGET(user.window), tools[i], NULL);
        check_window(&user, user.window);
    }
    check_dialog(&user, "win.new-pair", "");
    check_dialog(&user, "win.shortcuts", "");
    check_about(&user);
    check_gallery(&user);
    check_lesson(&user);
    fs_user_edit(&user, "gear.teeth", "45");
    check_dialog(&user, "window.close", "");
    fs_user_end(&user);
}

static void type_into(gpointer field, const char *text)
{
    gtk_widget_grab_focus(field);
    gtk_editable_set_text(field, text);
    g_signal_emit_by_name(gtk_editable_get_delegate(field), "activate");
}

static void assert_typed(gpointer field, const char *text, const char *shown)
{
    type_into(field, text);
    g_assert_cmpstr(gtk_editable_get_text(field), ==, shown);
}

/* The first field of that type after the label, on the same line. */
static GtkWidget *field_beside(gpointer root, const char *label, GType type)
{
    GtkWidget *field = NULL;
    for (GtkWidget *next = fs_user_find_text(root, label); next && !field;
         next = gtk_widget_get_next_sibling(next))
        field = fs_user_find_type(next, type);
    if (!field)
        g_error("There is no field beside %s", label);
    return field;
}

static GtkWidget *entry_for(const FsUser *user, const char *path)
{
    fs_settings_panel_reveal(
        FS_SETTINGS_PANEL(fs_user_find_type(user->window, FS_TYPE_SETTINGS_PANEL)), path);
    return gtk_widget_get_ancestor(gtk_window_get_focus(GTK_WINDOW(user->window)), GTK_TYPE_ENTRY);
}

static void type_settings(const FsUser *user)
{
    assert_typed(entry_for(user, "pinion.concave.blade_angle"), "12°30'", "12.5°");
    assert_typed(entry_for(user, "pinion.concave.work_offset"), " −0,1 IN # less", "-2.54 mm");

    /* The slider of a list moves the number that holds the cursor. */
    GtkWidget *list = entry_for(user, "pinion.concave.modified_roll");
    assert_typed(list, "0,01 -0.02", "0.01 -0.02");
    gtk_editable_set_position(GTK_EDITABLE(list), 7);
    gboolean handled = FALSE;
    g_signal_emit_by_name(
        fs_user_find_type(gtk_widget_get_ancestor(list, FS_TYPE_SETTING_ROW), GTK_TYPE_SCALE),
        "change-value", GTK_SCROLL_JUMP, 0.03, &handled);
    g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(list)), ==, "0.01 0.03");
    while (fs_document_can_undo(user->document))
        fs_document_undo(user->document);
    fs_user_settle(user);
}

static void type_in_dialogs(const FsUser *user)
{
    GtkWidget *window = GTK_WIDGET(user->window);
    gtk_widget_activate_action(window, "win.units", "s", "inch");
    gtk_widget_activate_action(window, "win.export", "s", "gear");
    GtkWindow *dialog = fs_user_find_dialog(user);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(field_beside(dialog, "Format", GTK_TYPE_DROP_DOWN)),
                               1);
    GtkWidget *tolerance = field_beside(dialog, "tolerance, in", GTK_TYPE_SPIN_BUTTON);
    assert_typed(tolerance, "25,4 µm", "0.001");
    assert_typed(tolerance, "fine", "fine");
    fs_user_answer(user, "fine " MARK "is not a number", "Export…");
    g_assert_true(gtk_widget_is_ancestor(gtk_window_get_focus(dialog), tolerance));
    assert_typed(tolerance, "0,0005", "0.0005");
    g_assert_null(fs_user_find_text(dialog, "not a number"));
    gtk_window_close(dialog);

    gtk_widget_activate_action(window, "win.intent", NULL);
    assert_typed(field_beside(window, "Bias, °", GTK_TYPE_SPIN_BUTTON), "−10°30'", "-10.5");
    gtk_widget_activate_action(window, "win.close-tool", NULL);

    gtk_widget_activate_action(window, "win.new-pair", NULL);
    type_into(field_beside(fs_user_find_dialog(user), "Shaft angle", GTK_TYPE_ENTRY), "87,5 deg");
    FS_AWAIT(fs_document_is_new(user->document));
    g_assert_cmpfloat_with_epsilon(
        fs_design_number(fs_document_get_design(user->document), "pair", "shaft_angle"),
        fs_radians(87.5), 1e-12);
}

static void test_numbers(gconstpointer screen)
{
    FsUser user;
    g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
    fs_user_begin(&user, screen, FS_DEFAULT_EXAMPLE);
    type_settings(&user);
    type_in_dialogs(&user);
    g_assert_true(fs_document_open(user.document, "example:form-mill", NULL, NULL));
    assert_typed(entry_for(&user, "part.points"), "1,27 cm", "0.5");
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
    g_assert_nonnull(setlocale(LC_NUMERIC, ""));
    bindtextdomain(FS_TEXT_DOMAIN, folder);
    bind_textdomain_codeset(FS_TEXT_DOMAIN, "UTF-8");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    /* No pixel is looked at, and OpenGL would take half the time. */
    g_setenv("GDK_DEBUG", "gl-disable", TRUE);
    g_autoptr(FsScreen) screen = fs_screen_start(1280, 720);
    take_up_marked_language(screen->folder);
    g_test_add_data_func("/words/families", screen, test_families);
    g_test_add_data_func("/words/tools-and-dialogs", screen, test_tools_and_dialogs);
    g_test_add_data_func("/words/numbers", screen, test_numbers);
    g_test_add_func("/words/keys-stay", test_keys_stay);
    g_test_add_func("/words/program", test_program);
    return g_test_run();
}
