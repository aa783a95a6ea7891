/* Numbered sections, conditions, open numbers, vectors and tables, in the file and as a control
 * edits them. */
#include "app/binding.h"
#include "model/families/family.h"

#define HEAD "[design]\nformat = 1\nkind = custom\n"
#define FIRST "\n# spins\n[axis.%d]\nname = A  # kept\n"
#define SECOND "\n[axis.%d]\nname = B\n"
#define TAIL "\n[edge.1]\nkind = points\npoints = 0 0 | 2 1 | 4 4\n"

static FsDesign *parse(const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    FsDesign *design = fs_design_parse(bytes, "test", &error);
    g_assert_no_error(error);
    return design;
}

/* Takes over both. */
static void assert_reads(FsDesign *edited, char *expected)
{
    g_autofree char *text = fs_design_to_text(edited);
    g_assert_cmpstr(text, ==, expected);
    fs_design_unref(edited);
    g_free(expected);
}

static void test_numbered(void)
{
    g_autofree char *text = g_strdup_printf(HEAD FIRST SECOND TAIL, 1, 2);
    g_autoptr(FsDesign) design = parse(text);
    g_assert_cmpint(fs_design_count(design, "axis"), ==, 2);
    assert_reads(fs_design_with_swapped(design, "axis", 1, 2, NULL),
                 g_strdup_printf(HEAD SECOND FIRST TAIL, 1, 2));
    assert_reads(fs_design_with_removed(design, "axis", 1, NULL),
                 g_strdup_printf(HEAD SECOND TAIL, 1));
    assert_reads(fs_design_with_added(design, "axis", NULL),
                 g_strdup_printf(HEAD FIRST SECOND SECOND TAIL, 1, 2, 3));
    g_assert_null(fs_design_with_removed(design, "axis", 3, NULL));
}

static void test_conditions(void)
{
    g_autoptr(FsDesign) design = parse(HEAD TAIL);
    g_assert_false(fs_design_has_page(design, "blank"));
    assert_reads(fs_design_with_text(design, "edge.1.kind", "line", NULL),
                 g_strdup(HEAD "\n[edge.1]\nkind = line\npoints = 0 0 | 2 1 | 4 4\nlength = 10\n"));
    g_autoptr(FsDesign) gear = fs_design_with_text(design, "setup.find", "gear", NULL);
    g_assert_true(fs_design_has_page(gear, "blank"));
    g_assert_cmpint(fs_design_integer(gear, "blank", "teeth"), ==, 20);
}

static void test_values(void)
{
    g_autoptr(FsDesign) design =
        parse(HEAD "units = inch\n[section]\nfrom = Auto\nto = 2\n[edge]\norigin = 1 0 -2\n" TAIL);
    g_assert_true(fs_design_is_open(design, "section", "from"));
    g_assert_cmpfloat(fs_design_number_or(design, "section", "to", 7), ==, 50.8);
    g_assert_cmpfloat(fs_design_vector(design, "edge", "origin").z, ==, -50.8);
    g_assert_cmpfloat(fs_design_vector(design, "edge", "y_axis").y, ==, 1);
    g_assert_null(fs_design_with_text(design, "edge.origin", "1 2", NULL));
    g_autoptr(GError) error = NULL;
    g_assert_null(fs_design_with_text(design, "edge.1.points", "0 0 | 1 | 2 2", &error));
    g_assert_nonnull(strstr(error->message, "row 2"));
}

static void test_csv(void)
{
    static const char *const files[] = {
        "1.5,2\n3,-4\n", "\xef\xbb\xbfPoint;Y;X\r\n1;2;1,5\r\n2;-4;3\r\n",
        "# measured\n1.5  2\n\n3 -4", "\"x\",\"y\"\n1.5,2,\n3,-4,\n"};
    g_autoptr(FsDesign) design = parse(HEAD TAIL);
    for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(GBytes) csv = g_bytes_new(files[i], strlen(files[i]));
        assert_reads(fs_design_with_csv(design, "edge.1.points", csv, "p.csv", NULL),
                     g_strdup(HEAD "\n[edge.1]\nkind = points\npoints = 1.5 2 | 3 -4\n"));
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bad = g_bytes_new("1,2\n3,x\n", 8);
    g_assert_null(fs_design_with_csv(design, "edge.1.points", bad, "p.csv", &error));
    g_assert_true(g_str_has_prefix(error->message, "p.csv:2: "));
}

/* The rows as the design holds them, or the message. */
static char *import(const char *text)
{
    g_autoptr(FsDesign) tool = fs_design_load("example:thread-chaser", NULL, NULL);
    g_autoptr(GBytes) csv = g_bytes_new(text, strlen(text));
    g_autoptr(GError) error = NULL;
    g_autoptr(FsDesign) design = fs_design_with_csv(tool, "part.points", csv, "p.csv", &error);
    return g_strdup(design ? fs_design_text(design, "part", "points") : error->message);
}

static void test_csv_doubts(void)
{
    static const char *const cases[][2] = {
        {"x,y\n1\",2\"\n", "25.4 50.8 0"},
        {"x (in),y\n2.,1\n", "50.8 1 0"},
        {"x (in) y (mm) arc\n2 1 3\n", "50.8 1 3"},
        {"X in mm;Y （cm）;Arc radius\n2;1;3\n", "2 10 3"},
        {"x;y\n\n[cm];(mm)\n2;1\n", "20 1 0"},
        {"Z (mm),Y (mm),X (mm)\n1,2,3\n", "3 2 0"},
        {"# z r\n1\t2\n", "2 1 0"},
        {"# z and r of the shaft\n1 2\n", "1 2 0"},
        {"x\ty\n20,000\t0,125\n", "20 0.125 0"},
        {"\"x\n(cm)\",y,note\n1,2,\"a \"\"b\"\"\r\n3,4\"\n", "10 2 0"},
        {"x,y,note\n1,2,\"\n3,4,\"\n", "1 2 0 | 3 4 0"},
        {"x,y,note\n1,2,\"a\nb\"\n3,?\n", "p.csv:4: y = ? *"},
        {"x,y,x\n1,2,3\n", "p.csv:1: This header names x twice."},
        {"Point no x y arc\n1 20 0 5\n", "p.csv:2: *4 cells under a header of 5 words*"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *read = import(cases[i][0]);
        if (!g_pattern_match_simple(cases[i][1], read))
            g_assert_cmpstr(read, ==, cases[i][1]);
    }
    g_autoptr(GString) rows = g_string_new(NULL);
    for (int i = 0; i < 1001; i++)
        g_string_append(rows, "5,1\n");
    g_autofree char *message = import(rows->str);
    g_assert_cmpstr(message, ==, "p.csv:1001: The table takes at most 1000 rows.");
}

static void test_cells(void)
{
    g_autoptr(FsDesign) design = parse(HEAD TAIL);
    g_autoptr(FsDocument) document = fs_document_new(design);
    const GArray *slots = fs_design_get_slots(design);
    const FsSlot *slot =
        &g_array_index(slots, FsSlot, fs_schema_find(slots, 0, "edge.1", "points"));
    const FsBinding binding = {document, slot->setting, {slot->section}, 1, .number = 1, .cell = 1};
    int row = 0;
    g_assert_true(fs_binding_edit_row(&binding, FS_ROW_ADD, &row, NULL));
    g_assert_true(fs_binding_edit_row(&binding, FS_ROW_LOWER, &row, NULL));
    row = 3;
    g_assert_true(fs_binding_edit_row(&binding, FS_ROW_ADD, &row, NULL));
    g_assert_true(fs_binding_type_cell(&binding, 6, "1 cm", NULL));
    g_assert_false(fs_binding_type_cell(&binding, 6, "far", NULL));
    g_assert_true(fs_binding_move(&binding, -0.5, NULL));
    assert_reads(
        fs_design_ref(fs_document_get_design(document)),
        g_strdup(HEAD "\n[edge.1]\nkind = points\npoints = 0 -0.5 | 2 1 | 1 0.5 | 10 4 | 7 7.5\n"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lists/numbered", test_numbered);
    g_test_add_func("/lists/conditions", test_conditions);
    g_test_add_func("/lists/values", test_values);
    g_test_add_func("/lists/csv", test_csv);
    g_test_add_func("/lists/csv-doubts", test_csv_doubts);
    g_test_add_func("/lists/cells", test_cells);
    return g_test_run();
}
