/* The real program, run with no display. */
#include <json-glib/json-glib.h>
#include <sys/wait.h>

#include "tests/support/designs.h"

#define PAIR "example:spiral-13-44"
#define UNDERCUT "example:undercut-9"

typedef struct {
    char *out, *err;
    int status;
} Run;

static void run_clear(Run *run)
{
    g_free(run->out);
    g_free(run->err);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, run_clear)

/* A shell command in the scratch folder, where "$FLANKSCOPE" is the program. */
static Run run_shell(const char *script)
{
    g_auto(GStrv) environment = g_environ_unsetenv(g_get_environ(), "DISPLAY");
    environment = g_environ_unsetenv(environment, "WAYLAND_DISPLAY");
    const char *argv[] = {"/bin/sh", "-c", script, NULL};
    Run run = {0};
    g_assert_true(g_spawn_sync(NULL, (char **)argv, environment, G_SPAWN_DEFAULT, NULL, NULL,
                               &run.out, &run.err, &run.status, NULL));
    g_assert_true(WIFEXITED(run.status));
    run.status = WEXITSTATUS(run.status);
    return run;
}

static Run run_program(const char *arguments)
{
    g_autofree char *script = g_strconcat("exec \"$FLANKSCOPE\" ", arguments, NULL);
    return run_shell(script);
}

static char *output_of(const char *arguments)
{
    g_auto(Run) run = run_program(arguments);
    g_assert_cmpstr(run.err, ==, "");
    g_assert_cmpint(run.status, ==, 0);
    return g_steal_pointer(&run.out);
}

/* The rows after the header, each a GStrv as wide as the header. */
static GPtrArray *table_of(const char *arguments, const char *header)
{
    g_autofree char *text = output_of(arguments);
    g_assert_true(g_str_has_prefix(text, header) && g_str_has_suffix(text, "\n"));
    g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);
    g_auto(GStrv) columns = g_strsplit(lines[0], ",", -1);
    GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    for (int i = 1; lines[i]; i++) {
        GStrv cells = g_strsplit(lines[i], ",", -1);
        g_assert_cmpuint(g_strv_length(cells), ==, g_strv_length(columns));
        g_ptr_array_add(rows, cells);
    }
    return rows;
}

static const char *word_at(const GPtrArray *rows, guint row, guint column)
{
    return ((GStrv)rows->pdata[row])[column];
}

static double number_at(const GPtrArray *rows, guint row, guint column)
{
    char *end = NULL;
    const double number = g_ascii_strtod(word_at(rows, row, column), &end);
    g_assert_true(*end == '\0' && isfinite(number));
    return number;
}

static FsVec3 vector_at(const GPtrArray *rows, guint row, guint column)
{
    return (FsVec3){number_at(rows, row, column), number_at(rows, row, column + 1),
                    number_at(rows, row, column + 2)};
}

static double cone_distance(FsVec3 point, double pitch_degrees)
{
    return point.z * cos(fs_radians(pitch_degrees)) +
           fs_radius(point) * sin(fs_radians(pitch_degrees));
}

static void test_exit_statuses(void)
{
    static const struct {
        const char *arguments;
        int status;
        const char *says;
    } cases[] = {
        {"reprot " PAIR, 2, "nearest verb is report"},
        {"report", 2, "needs DESIGN"},
        {"report " PAIR " more", 2, "too many"},
        {"report " PAIR " --frob", 2, "--frob"},
        {"report " PAIR " --set teeth", 2, "SECTION.KEY=VALUE"},
        {"table " PAIR " flanks", 2, "choose flank, "},
        {"table " PAIR " flank --rows 1", 2, "--rows"},
        {"table " PAIR " flank --cols 99999999999", 2, "--cols"},
        {"table " PAIR " flank --flank left", 2, "choose concave or convex"},
        {"table " PAIR " flank --side top", 2, "choose drive or coast"},
        {"table " PAIR " section --at 2", 2, "--at"},
        {"table small.flank flank --member gear", 2, "no member “gear”: choose pinion"},
        {"export " PAIR, 2, "-o FILE"},
        {"export " PAIR " -o gear.doc", 2, ".stl"},
        {"export " PAIR " --rows 2001 --cols 2001 -o gear.stl", 2, "at most 5000000"},
        {"settings worm", 2, "no kind"},
        {"report absent.flank", 1, "absent.flank"},
        {"report example:absent", 1, "no example"},
        {"report " PAIR " --set pinion.teth=9", 1, "nearest known one is teeth"},
        {"report " PAIR " --set pinion.teeth=0", 1, "out of range"},
        {"report " PAIR " --set pinion.cut.radial_distance=900", 1, "pinion"},
        {"export " PAIR " -o no/folder.stl", 1, "no/folder.stl"},
        {"table " PAIR " flank >&-", 1, "Cannot write"},
        {"examples >&-", 1, "Cannot write"},
    };
    g_free(scratch_file("small.flank", SMALL_DESIGN));
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Run) run = run_program(cases[i].arguments);
        ASSERT_SAYS(run.err, cases[i].says);
        g_assert_cmpint(run.status, ==, cases[i].status);
        g_assert_cmpstr(run.out, ==, "");
    }
}

static void test_help(void)
{
    static const char *const cases[][2] = {{"--help", "table DESIGN TABLE"},
                                           {"table --help", "undercut"},
                                           {"--version", "flankscope " FS_VERSION "\n"},
                                           {"examples", "spiral-13-44\n"},
                                           {"report " UNDERCUT, "Warnings\n"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = output_of(cases[i][0]);
        ASSERT_SAYS(text, cases[i][1]);
    }
}

static double figure(JsonObject *object, const char *key)
{
    return json_object_get_double_member(object, key);
}

/* The gear is cut on both sides at once, so its dimensions follow from the blank and the cutter. */
static void test_report(void)
{
    g_autofree char *text = output_of("report --json " PAIR " --set 'design.name=\"Ось\" #1\\'");
    g_autoptr(JsonNode) root = json_from_string(text, NULL);
    JsonObject *report = json_node_get_object(root);
    JsonObject *gear = json_object_get_object_member(report, "gear");
    g_assert_cmpstr(json_object_get_string_member(report, "name"), ==, "\"Ось\" #1\\");
    g_assert_cmpint(json_object_get_int_member(gear, "teeth"), ==, 44);

    const double pitch = fs_radians(73.54);
    const double diameter = 2 * 206.469 * sin(pitch);
    g_assert_cmpfloat_with_epsilon(figure(gear, "pitch_diameter"), diameter, 1e-9);
    g_assert_cmpfloat_with_epsilon(figure(gear, "tip_diameter"), diameter + 2 * 4.41 * cos(pitch),
                                   1e-9);
    g_assert_cmpfloat_with_epsilon(figure(gear, "heel_depth"), 4.41 + 12.582, 0.05);

    /* The space is the point width and what the two blade angles add, seen at the spiral angle. */
    JsonObject *concave = json_object_get_object_member(gear, "concave");
    const double mean = 206.469 - 31;
    const double dedendum = 12.582 * mean / 206.469;
    const double space = 155.8 - 149 + dedendum * (tan(fs_radians(13)) + tan(fs_radians(16)));
    const double spiral =
        asin((mean * mean + 152.4 * 152.4 - 172.5973 * 172.5973) / (2 * mean * 152.4));
    g_assert_cmpfloat_with_epsilon(figure(concave, "spiral_angle"), fs_degrees(spiral), 1.5);
    g_assert_cmpfloat_with_epsilon(figure(gear, "mean_thickness"),
                                   2 * G_PI * mean * sin(pitch) / 44 - space / cos(spiral), 0.1);
    g_assert_false(json_object_get_boolean_member(concave, "undercut"));
    g_assert_true(json_object_get_null_member(concave, "kink_angle"));
    g_assert_nonnull(json_object_get_array_member(report, "warnings"));
}

static void test_flank_table(void)
{
    g_autoptr(GPtrArray) rows =
        table_of("table " PAIR " flank --member gear --flank convex --rows 9 --cols 5",
                 "row,col,x,y,z,nx,ny,nz,k1,k2,region");
    g_assert_cmpuint(rows->len, ==, 45);
    for (guint i = 0; i < rows->len; i++) {
        const guint row = i / 5;
        const guint col = i % 5;
        g_assert_true(number_at(rows, i, 0) == row && number_at(rows, i, 1) == col);
        g_assert_cmpfloat_with_epsilon(cone_distance(vector_at(rows, i, 2), 73.54),
                                       206.469 - 62 + 62 * col / 4.0, 1e-7);
        g_assert_cmpfloat_with_epsilon(fs_length(vector_at(rows, i, 5)), 1, 1e-9);
        g_assert_cmpfloat(number_at(rows, i, 8), >=, number_at(rows, i, 9));
    }
    g_assert_cmpstr(word_at(rows, 0, 10), ==, "fillet");
    g_assert_cmpstr(word_at(rows, 44, 10), ==, "flank");
}

static void test_curve_tables(void)
{
    g_autoptr(GPtrArray) sound =
        table_of("table " PAIR " undercut --member gear", "x,y,z,kink_angle");
    g_autoptr(GPtrArray) undercut = table_of("table " UNDERCUT " undercut", "x,y,z,kink_angle");
    g_autoptr(GPtrArray) cusp = table_of("table " UNDERCUT " cusp", "x,y,z");
    g_assert_cmpuint(sound->len, ==, 0);
    g_assert_cmpuint(undercut->len, >, 1);
    g_assert_cmpuint(cusp->len, >, 1);
    for (guint i = 1; i < undercut->len; i++)
        g_assert_cmpfloat(number_at(undercut, i, 2), >, number_at(undercut, i - 1, 2));
}

static void test_section_table(void)
{
    const char *const header = "row,across,height,x,y,z";
    g_autoptr(GPtrArray) cone = table_of("table " PAIR " section --at 0,25 --rows 12", header);
    g_autoptr(GPtrArray) plane = table_of("table " PAIR " section --plane --rows 12", header);
    g_assert_true(cone->len == 12 && plane->len == 12);
    for (guint i = 0; i < cone->len; i++) {
        g_assert_cmpfloat_with_epsilon(cone_distance(vector_at(cone, i, 3), 16.46),
                                       206.469 - 0.75 * 62, 1e-7);
        g_assert_cmpfloat_with_epsilon(number_at(plane, i, 5),
                                       (206.469 - 31) * cos(fs_radians(16.46)), 1e-7);
    }
}

static void test_comma_locale(void)
{
    g_auto(Run) made = run_shell("localedef -i de_DE -f ISO-8859-1 ./de_DE && "
                                 "LOCPATH=$PWD LC_ALL=de_DE locale decimal_point");
    if (!g_str_equal(made.out, ",\n")) {
        g_test_skip("No locale with a decimal comma can be made here.");
        return;
    }
    const char *const commands[] = {"table " PAIR " flank --rows 4 --cols 3",
                                    "report " PAIR " --json", "report " PAIR};
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autofree char *arguments = g_strconcat(commands[i], " --set gear.face_width=61.5", NULL);
        g_autofree char *script =
            g_strconcat("LOCPATH=$PWD LC_ALL=de_DE \"$FLANKSCOPE\" ", arguments, NULL);
        g_auto(Run) german = run_shell(script);
        g_autofree char *plain = output_of(arguments);
        g_assert_cmpstr(german.out, ==, plain);
    }
}

static void test_export_design(void)
{
    g_autofree char *filename = scratch_file("small.flank", SMALL_DESIGN);
    g_free(output_of("export small.flank --set pinion.face_width=2in -o small.flank"));
    g_autofree char *written = contents_of(filename);
    g_autofree char *expected = replaced(SMALL_DESIGN, "= 62 ", "= 2in ");
    g_assert_cmpstr(written, ==, expected);
}

static void test_pipes(void)
{
    g_free(scratch_file("small.flank", SMALL_DESIGN));
    g_auto(Run) piped = run_shell(
        "mkfifo out.flank && { cat small.flank | \"$FLANKSCOPE\" export /dev/stdin -o out.flank & "
        "timeout 60 cat out.flank; wait; }");
    g_assert_cmpstr(piped.out, ==, SMALL_DESIGN);
    g_auto(Run) idle = run_shell("mkfifo in.flank; \"$FLANKSCOPE\" report in.flank & "
                                 "\"$FLANKSCOPE\" export small.flank -o out.flank; wait");
    ASSERT_SAYS(idle.err, "in.flank: it is a pipe that nothing writes to");
    ASSERT_SAYS(idle.err, "out.flank: it is a pipe that nothing reads");
}

static void test_export_without_room(void)
{
    g_autofree char *filename = scratch_file("kept.stl", "old");
    g_auto(Run) run =
        run_shell("ulimit -f 8; \"$FLANKSCOPE\" export " UNDERCUT " --rows 8 --cols 4 -o kept.stl");
    g_assert_cmpint(run.status, ==, 1);
    ASSERT_SAYS(run.err, "Cannot write kept.stl: ");
    g_autofree char *kept = contents_of(filename);
    g_assert_cmpstr(kept, ==, "old");
}

static FsVec3 stl_vector(const char *at)
{
    guint32 words[3];
    float numbers[3];
    memcpy(words, at, sizeof words);
    for (int i = 0; i < 3; i++)
        words[i] = GUINT32_FROM_LE(words[i]);
    memcpy(numbers, words, sizeof numbers);
    return (FsVec3){numbers[0], numbers[1], numbers[2]};
}

/* The areas of a closed surface sum to nothing as vectors, and its volume is positive. */
static void test_export_stl(void)
{
    g_autofree char *filename = scratch_file("Gear.STL", NULL);
    g_free(output_of("export " PAIR " --member gear --rows 8 --cols 4 -o Gear.STL"));
    g_autofree char *data = NULL;
    gsize size = 0;
    g_assert_true(g_file_get_contents(filename, &data, &size, NULL));
    guint32 count = 0;
    memcpy(&count, data + 80, sizeof count);
    g_assert_cmpuint(size, ==, 84 + 50 * (gsize)GUINT32_FROM_LE(count));

    FsVec3 areas = FS_ORIGIN;
    double volume = 0;
    double radius = 0;
    for (const char *at = data + 84; at < data + size; at += 50) {
        const FsVec3 a = stl_vector(at + 12);
        const FsVec3 area =
            fs_cross(fs_sub(stl_vector(at + 24), a), fs_sub(stl_vector(at + 36), a));
        g_assert_cmpfloat(fs_dot(area, stl_vector(at)), >=, 0);
        areas = fs_add(areas, area);
        volume += fs_dot(a, area) / 6;
        radius = fmax(radius, fs_radius(a));
    }
    const double pitch = fs_radians(73.54);
    g_assert_cmpfloat(fs_length(areas), <, 1e-6);
    g_assert_cmpfloat(volume, >, 0);
    g_assert_cmpfloat_with_epsilon(radius, 206.469 * sin(pitch) + 4.41 * cos(pitch), 1e-4);
}

/* The teeth of the first row cannot be cut, and at 70° the pair does not mesh. */
static void test_sweep(void)
{
    g_autofree char *text =
        output_of("sweep " PAIR " --vary pinion.cut.radial_distance=900:169:2 "
                  "--vary pair.shaft_angle=70:90:2 --figure pair.meshes --figure gear.teeth");
    g_assert_true(g_regex_match_simple(
        "^pinion.cut.radial_distance,pair.shaft_angle,status,message,warnings,pair.meshes,gear."
        "teeth\n"
        "900,70,no_cut,.+,,,\n900,90,no_cut,.+,,,\n169,70,no_mesh,.+no_mesh,0,44\n169,90,.+,44\n$",
        text, 0, 0));

    /* Moving the gear away from the pinion opens the backlash. */
    g_autoptr(GPtrArray) rows = table_of(
        "sweep " PAIR " --vary pair.gear_axial_error=0:0.2:3 --figure pair.normal_backlash",
        "pair.gear_axial_error,status,message,warnings,pair.normal_backlash\n");
    g_assert_cmpuint(rows->len, ==, 3);
    g_assert_cmpstr(word_at(rows, 1, 0), ==, "0.1");
    g_assert_cmpstr(word_at(rows, 1, 1), ==, "ok");
    g_assert_cmpfloat(g_ascii_strtod(word_at(rows, 2, 4), NULL), >,
                      g_ascii_strtod(word_at(rows, 0, 4), NULL) + 0.05);
}

static void test_pair_verbs_misused(void)
{
    static const char *const cases[][2] = {
        {"sweep " PAIR, "needs --vary"},
        {"sweep " PAIR " --vary pair.offset=0:1", "FROM:TO:STEPS"},
        {"sweep " PAIR " --vary pair.ofset=0:1:2", "offset"},
        {"sweep " PAIR " --vary pinion.teeth=12:15:3", "whole number"},
        {"sweep " PAIR " --vary pair.offset=0:1:200 --vary gear.face_width=50:60:200", "at most"},
        {"sweep " PAIR " --vary pair.offset=0:0.1:2 --figure pair.nothing", "no figure"},
        {"new worm", "bevel"},
        {"intend " PAIR " --pattern-face 120", "5 to 95"},
        {"intend " UNDERCUT, "both a pinion and a gear"},
        {"remove-undercut " PAIR " --member gear", "not undercut"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Run) run = run_program(cases[i][0]);
        g_assert_cmpint(run.status, ==, 2);
        g_assert_cmpstr(run.out, ==, "");
        ASSERT_SAYS(run.err, cases[i][1]);
    }
}

static void test_new_and_intend(void)
{
    g_auto(Run) run =
        run_shell("\"$FLANKSCOPE\" new --pinion-teeth 15 --set pair.gear_teeth=41 >new.flank && "
                  "\"$FLANKSCOPE\" intend new.flank --side coast --pattern-face 40 -o toe.flank");
    g_assert_cmpint(run.status, ==, 0);
    ASSERT_SAYS(run.err, "pinion.convex.radial_distance: ");
    g_assert_null(strstr(run.err, "pinion.concave"));
    g_autofree char *text = output_of("report toe.flank --json --vh");
    g_autoptr(JsonNode) root = json_from_string(text, NULL);
    static const struct {
        const char *path;
        double value;
    } figures[] = {{"$.pinion.teeth", 15},
                   {"$.gear.teeth", 41},
                   {"$.pair.coast.gear.pattern_face", 40},
                   {"$.pair.drive.vh.heel.pattern_face", 75}};
    for (gsize i = 0; i < G_N_ELEMENTS(figures); i++) {
        g_autoptr(JsonNode) found = json_path_query(figures[i].path, root, NULL);
        g_assert_cmpfloat_with_epsilon(json_array_get_double_element(json_node_get_array(found), 0),
                                       figures[i].value, 0.9);
    }
}

static void test_remove_undercut(void)
{
    g_auto(Run) run =
        run_program("remove-undercut " PAIR " --by pinion.concave.blade_angle -o clear.flank");
    g_assert_cmpint(run.status, ==, 0);
    ASSERT_SAYS(run.err, "10.7444° → ");
    g_autoptr(GPtrArray) boundary = table_of("table clear.flank undercut", "x,y,z");
    g_assert_cmpuint(boundary->len, ==, 0);
    g_auto(Run) vain = run_program("remove-undercut " PAIR " --by pinion.concave.work_phase");
    g_assert_cmpint(vain.status, ==, 1);
    ASSERT_SAYS(vain.err, "No value from");
}

static void test_manual_lists_the_settings(void)
{
    g_autofree char *printed = output_of("settings");
    g_autofree char *manual =
        contents_of(g_test_get_filename(G_TEST_DIST, "..", "docs", "settings.md", NULL));
    if (!g_str_equal(printed, manual))
        g_test_fail_printf("The manual is out of date: ./dev run settings >docs/settings.md");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/command-line/exit-statuses", test_exit_statuses);
    g_test_add_func("/command-line/help", test_help);
    g_test_add_func("/command-line/report", test_report);
    g_test_add_func("/command-line/flank-table", test_flank_table);
    g_test_add_func("/command-line/curve-tables", test_curve_tables);
    g_test_add_func("/command-line/section-table", test_section_table);
    g_test_add_func("/command-line/comma-locale", test_comma_locale);
    g_test_add_func("/command-line/export-design", test_export_design);
    g_test_add_func("/command-line/pipes", test_pipes);
    g_test_add_func("/command-line/export-without-room", test_export_without_room);
    g_test_add_func("/command-line/export-stl", test_export_stl);
    g_test_add_func("/command-line/sweep", test_sweep);
    g_test_add_func("/command-line/pair-verbs-misused", test_pair_verbs_misused);
    g_test_add_func("/command-line/new-and-intend", test_new_and_intend);
    g_test_add_func("/command-line/remove-undercut", test_remove_undercut);
    g_test_add_func("/command-line/manual-lists-the-settings", test_manual_lists_the_settings);
    return run_in_scratch_folder();
}
