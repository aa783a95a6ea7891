/* Drawings, tables, pages and pictures, each written by the real program and read back. */
#include "model/design/examples.h"
#include "model/error.h"
#include "model/export/csv.h"
#include "render/export/filming.h"
#include "render/export/formats.h"
#include "render/offscreen.h"
#include "render/picture.h"
#include "tests/export/readers.h"
#include "tests/support/examples.h"
#include "tests/support/simulation.h"

#define NAME "=Ø 9 \"a\" 'b' \\X2\\ <b>&amp</title></svg> 歯車 %s 😀"

static void export(const char *arguments)
{
    g_autofree char *program = g_shell_quote(g_getenv("FLANKSCOPE"));
    g_autofree char *command = g_strconcat(program, " export ", arguments, NULL);
    g_free(printed_by(command));
}

/* What ezdxf finds in the file, which must be in millimetres and need no mending. */
static char *read_dxf(const char *filename)
{
    g_autofree char *script = g_test_build_filename(G_TEST_DIST, "export", "read-dxf.py", NULL);
    g_autofree char *quoted = g_shell_quote(script);
    g_autofree char *command = g_strconcat(quoted, " ", filename, NULL);
    char *found = printed_by(command);
    g_assert_true(g_str_has_prefix(found, "faults 0\nunits 4\n"));
    return found;
}

/* FsVec2. */
static GArray *vertices_on(const char *dxf, const char *layer)
{
    g_auto(GStrv) lines = g_strsplit(dxf, "\n", -1);
    GArray *points = g_array_new(FALSE, FALSE, sizeof(FsVec2));
    for (GStrv line = lines; *line; line++) {
        if (!g_str_has_prefix(*line, layer))
            continue;
        char *rest = NULL;
        const double x = g_ascii_strtod(*line + strlen(layer), &rest);
        const FsVec2 point = {x, g_ascii_strtod(rest, NULL)};
        g_array_append_val(points, point);
    }
    g_assert_cmpuint(points->len, >, 0);
    return points;
}

/* The attributes of the first element of each kind, as "element.attribute", and the title. */
static void on_element(G_GNUC_UNUSED GMarkupParseContext *context, const char *element,
                       const char **names, const char **values, gpointer found,
                       G_GNUC_UNUSED GError **error)
{
    for (; *names; names++, values++) {
        g_autofree char *key = g_strconcat(element, ".", *names, NULL);
        if (!g_hash_table_contains(found, key))
            g_hash_table_insert(found, g_steal_pointer(&key), g_strdup(*values));
    }
}

static void on_text(GMarkupParseContext *context, const char *text, gsize length, gpointer found,
                    G_GNUC_UNUSED GError **error)
{
    if (g_str_equal(g_markup_parse_context_get_element(context), "title"))
        g_hash_table_insert(found, g_strdup("title"), g_strndup(text, length));
}

static GHashTable *read_svg(const char *filename)
{
    static const GMarkupParser parser = {.start_element = on_element, .text = on_text};
    GHashTable *found = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, found, NULL);
    g_autofree char *text = contents_of(filename);
    g_assert_true(g_markup_parse_context_parse(context, text, -1, NULL));
    g_assert_true(g_markup_parse_context_end_parse(context, NULL));
    return found;
}

/* The rows below the header, as Python's reader takes them. `header` has tabs between its cells. */
static GPtrArray *read_csv(const char *filename, const char *header)
{
    g_autofree char *command = g_strconcat(
        "python3 -IS -X utf8 -c 'import csv, sys\n"
        "for row in csv.reader(open(sys.argv[1]), strict=True): print(*row, sep=chr(9))' ",
        filename, NULL);
    g_autofree char *text = printed_by(command);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    g_assert_true(g_str_has_prefix(lines[0], header));
    GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    for (GStrv line = lines + 1; **line; line++)
        g_ptr_array_add(rows, g_strsplit(*line, "\t", -1));
    return rows;
}

static void test_blades(void)
{
    if (!is_installed("ezdxf"))
        return;
    g_autofree char *name = g_shell_quote("design.name=" NAME);
    g_autofree char *arguments =
        g_strconcat("example:gear-51 --content blades -o blades.dxf --set ", name, NULL);
    export(arguments);
    g_autofree char *text = contents_of("blades.dxf");
    g_assert_true(g_str_is_ascii(text));
    g_autofree char *dxf = read_dxf("blades.dxf");
    ASSERT_SAYS(dxf, "closed CONCAVE 0");
    g_autoptr(GArray) points = vertices_on(dxf, "CONCAVE");
    const FsVec2 *last = &g_array_index(points, FsVec2, points->len - 1);
    assert_near(last->x - fabs(last->y) * tan(fs_radians(18)), 96.265, 1e-5);
    const FsVec2 centre = {96.265 - 0.8 * tan(fs_radians(90 - 18) / 2), copysign(0.8, last->y)};
    g_assert_cmpuint(points->len, >, 12);
    for (const FsVec2 *at = &g_array_index(points, FsVec2, 1); at < last; at++)
        assert_near(hypot(at->x - centre.x, at->y - centre.y), 0.8, 2e-4);
}

/* At ten pixels to the millimetre, librsvg inks the circle of this radius about the origin. */
static void assert_inks_circle(const char *filename, GStrv box, double radius)
{
    g_autofree char *command =
        g_strconcat("rsvg-convert -d 254 -p 254 -o inked.png ", filename, NULL);
    g_free(printed_by(command));
    cairo_surface_t *picture = cairo_image_surface_create_from_png("inked.png");
    const int width = cairo_image_surface_get_width(picture);
    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(picture);
    const FsVec2 corner = {g_ascii_strtod(box[0], NULL), g_ascii_strtod(box[1], NULL)};
    assert_near(width, 10 * g_ascii_strtod(box[2], NULL), 1);
    int inked = 0;
    for (int degrees = 0; degrees < 360; degrees++) {
        const int x = (int)(10 * (radius * cos(fs_radians(degrees)) - corner.x));
        const int y = (int)(10 * (radius * sin(fs_radians(degrees)) - corner.y));
        inked += pixels[y * width + x] != 0;
    }
    g_assert_cmpint(inked, >, 120);
    cairo_surface_destroy(picture);
}

static void test_section(void)
{
    if (!is_installed("ezdxf") || !is_installed("rsvg-convert"))
        return;
    export("example:undercut-9 --plane --at 0.4 -o section.dxf");
    export("example:undercut-9 --plane --at 0.4 -o section.svg");
    g_autofree char *dxf = read_dxf("section.dxf");
    ASSERT_SAYS(dxf, "closed TEETH 1");
    g_autoptr(GArray) pitch = vertices_on(dxf, "PITCH");
    const double radius = (80.70006 - 0.6 * 24) * sin(fs_radians(16.18921));
    for (guint i = 0; i < pitch->len; i++)
        assert_near(hypot(g_array_index(pitch, FsVec2, i).x, g_array_index(pitch, FsVec2, i).y),
                    radius, 1e-5);

    g_autoptr(GHashTable) svg = read_svg("section.svg");
    g_auto(GStrv) box = g_strsplit(g_hash_table_lookup(svg, "svg.viewBox"), " ", -1);
    g_autofree char *width = g_strconcat(box[2], "mm", NULL);
    g_assert_cmpstr(g_hash_table_lookup(svg, "svg.width"), ==, width);
    assert_inks_circle("section.svg", box, radius);
    g_auto(GStrv) numbers = g_strsplit_set(g_hash_table_lookup(svg, "polygon.points"), ", ", -1);
    g_autoptr(GArray) teeth = vertices_on(dxf, "TEETH");
    g_assert_cmpuint(g_strv_length(numbers), ==, 2 * (guint64)teeth->len);
    int crossings = 0;
    for (gsize i = 0; i < teeth->len; i++) {
        const FsVec2 at = g_array_index(teeth, FsVec2, i);
        const FsVec2 next = g_array_index(teeth, FsVec2, (i + 1) % teeth->len);
        crossings += (hypot(at.x, at.y) < radius) != (hypot(next.x, next.y) < radius);
        assert_near(g_ascii_strtod(numbers[2 * i], NULL), at.x, 1e-9);
        assert_near(g_ascii_strtod(numbers[2 * i + 1], NULL), -at.y, 1e-9);
    }
    g_assert_cmpint(crossings, ==, 18);
}

/* Each point lies on the simulated cut, and the normal leads away from it at unit rate. */
static void test_measuring_grid(void)
{
    export("example:undercut-9 --margins 0.2,0.1,0.1,0.1 -o grid.csv");
    g_autoptr(GPtrArray) rows =
        read_csv("grid.csv", "flank\trow\tcol\tx\ty\tz\tnx\tny\tnz\tradius");
    g_assert_cmpuint(rows->len, ==, 90);
    g_autoptr(FsResult) result = example_result("undercut-9", NULL);
    const FsTooth *tooth = result->members[0];
    const FsBevelMember member = fs_bevel_member(result->design, "pinion");
    for (guint i = 0; i < rows->len; i += 4) {
        const char *const *row = rows->pdata[i];
        const int side = fs_tooth_find_side(tooth, row[0]);
        const FsVec3 point = reference_vector(row, 3);
        const FsMeridian place = fs_blank_meridian(&tooth->process.blank, point);
        assert_near(place.face, 80.70006 - 24 * (0.8 - 0.7 * reference_number(row, 2) / 8), 1e-8);
        FsPoint near;
        g_assert_true(fs_tooth_probe(tooth, side, place, &near));
        const FsMotion around = {near.at.sweep, near.at.roll};
        const FsVec3 inside = fs_add_scaled(point, reference_vector(row, 6), -0.01);
        assert_near(simulate_clearance(&member, side, point, around), 0, 1e-5);
        assert_near(simulate_clearance(&member, side, inside, around), 0.01, 1e-5);
    }
}

static void test_plots(void)
{
    if (!is_installed("pdftotext") || !is_installed("rsvg-convert"))
        return;
    export("example:spiral-13-44 --plot transmission-error -o error.csv");
    g_autoptr(GPtrArray) rows = read_csv("error.csv", "series\tline\t");
    g_assert_cmpuint(rows->len, >, 50);
    for (guint i = 0; i < rows->len; i++)
        g_assert_cmpuint(g_strv_length(rows->pdata[i]), ==, 5);

    export("example:undercut-9 --plot flank-map --colouring mean -o map.csv");
    export("example:undercut-9 --plot flank-map --colouring mean -o map.pdf");
    export("example:undercut-9 --plot section -o plot.svg");
    g_autoptr(GPtrArray) map = read_csv("map.csv", "series\tline\t");
    guint nodes = 0;
    for (guint i = 0; i < map->len; i++)
        nodes += g_str_equal(((GStrv)map->pdata[i])[0], "field");
    g_assert_cmpuint(nodes, >=, (guint64)FS_DEFAULT_ROWS * FS_DEFAULT_COLS);
    g_autofree char *text = printed_by("pdftotext map.pdf -");
    ASSERT_SAYS(text, "Mean curvature");
    g_autoptr(GHashTable) svg = read_svg("plot.svg");
    g_assert_true(g_hash_table_contains(svg, "path.d"));
    g_free(printed_by("rsvg-convert -o plot.png plot.svg"));
}

static void test_sheet(void)
{
    if (!is_installed("pdftotext"))
        return;
    export("example:spiral-13-44 --set pinion.concave.blade_angle=10.8765 -o sheet.pdf");
    g_autofree char *text = printed_by("pdftotext -layout sheet.pdf -");
    const char *const parts[] = {"Face width",       "10.8765°", "Radial distance",   "no undercut",
                                 "Coast side: Gear", "Ease-off", "Transmission error"};
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
        ASSERT_SAYS(text, parts[i]);
}

/* Every example has a sheet, and each member a section, a tool profile and a grid. */
static void test_examples(void)
{
    g_auto(GStrv) names = fs_example_names();
    for (GStrv name = names; *name; name += SANITIZED && name[1] && name[2] ? 3 : 1) {
        g_autoptr(FsResult) result = example_result(*name, NULL);
        g_autoptr(GPtrArray) formats = fs_all_formats_of(result->design);
        const FsExportRequest request = request_for(result);
        const char *const files[][2] = {
            {"sheet", "a.pdf"}, {"section", "a.svg"}, {"blades", "a.svg"}, {"grid", "a.csv"}};
        for (gsize i = 0; i < (result->member_count > 0 ? G_N_ELEMENTS(files) : 1); i++) {
            g_autoptr(GError) error = NULL;
            g_autoptr(GBytes) bytes =
                fs_export_choose(formats, files[i][1], files[i][0], NULL)->encode(&request, &error);
            g_assert_no_error(error);
            g_assert_cmpuint(g_bytes_get_size(bytes), >, 300);
        }
    }
}

static void test_text_stays_text(void)
{
    if (!is_installed("pdftotext") || !is_installed("occt-draw"))
        return;
    g_autofree char *design = replaced(SMALL_DESIGN, "Small", NAME);
    g_free(scratch_file("named.flank", design));
    export("named.flank -o named.svg");
    export("named.flank -o named.pdf");
    export("named.flank -o named.step");
    g_autoptr(GHashTable) svg = read_svg("named.svg");
    g_assert_cmpstr(g_hash_table_lookup(svg, "title"), ==, NAME);
    g_autofree char *facts = printed_by("pdfinfo -enc UTF-8 named.pdf");
    ASSERT_SAYS(facts, NAME);
    g_autofree char *text = printed_by("pdftotext -enc UTF-8 named.pdf -");
    ASSERT_SAYS(text, "'b' \\X2\\ <b>&amp");
    g_autofree char *product =
        printed_by("occt-draw -b -c 'pload XDE OCAF; ReadStep d named.step; "
                   "puts [binary encode hex [encoding convertto utf-8 [GetName d 0:1:1:1]]]'");
    g_autoptr(GString) hex = g_string_new(NULL);
    for (const char *at = NAME; (guchar)*at != 0xf0; at++)
        g_string_append_printf(hex, "%02x", (guchar)*at);
    ASSERT_SAYS(product, hex->str);

    g_autoptr(GString) csv = g_string_new(NULL);
    fs_csv_add_label(csv, "=1+\"2\"");
    g_assert_cmpstr(csv->str, ==, "\"'=1+\"\"2\"\"\",");
}

static int count_differences(cairo_surface_t *a, cairo_surface_t *b)
{
    const guint8 *first = cairo_image_surface_get_data(a);
    const guint8 *second = cairo_image_surface_get_data(b);
    int count = 0;
    for (int i = 0; i < cairo_image_surface_get_stride(a) * cairo_image_surface_get_height(a); i++)
        count += abs(first[i] - second[i]) > 8;
    return count;
}

/* A picture in tiles is the one that the driver draws at once, but for the legend. */
static void test_tiles(void)
{
    g_autoptr(FsResult) result = example_result("undercut-9", NULL);
    const FsView view = fs_view_default();
    g_autoptr(FsExhibit) exhibit = fs_exhibit_new(result, &view, NULL);
    g_autoptr(FsScene) scene = fs_scene_new(exhibit, NULL);
    g_autoptr(FsOffscreen) offscreen = fs_offscreen_new(FS_GL_API_ANY, NULL);
    g_autoptr(FsRenderer) renderer = fs_renderer_new(NULL);
    FsShot shot = {scene, {.width = 400, .height = 300}, .scale = 1};
    fs_camera_look_from(&shot.camera, FS_STANDARD_VIEW_HOME, &exhibit->framing);
    cairo_surface_t *whole = fs_renderer_capture(renderer, &shot, NULL);
    shot.tile = (FsTile){170, 40, {150, 200}};
    cairo_surface_t *tile = fs_renderer_capture(renderer, &shot, NULL);
    cairo_surface_t *part = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 150, 200);
    cairo_t *cr = cairo_create(part);
    cairo_set_source_surface(cr, whole, -170, -40);
    cairo_paint(cr);
    cairo_destroy(cr);
    g_assert_cmpint(count_differences(part, tile), <, 150 * 200 / 100);
    cairo_surface_destroy(part);
    cairo_surface_destroy(tile);
    cairo_surface_destroy(whole);

    export("example:undercut-9 --size 17001x64 -o wide.png");
    cairo_surface_t *wide = cairo_image_surface_create_from_png("wide.png");
    g_assert_cmpint(cairo_image_surface_get_width(wide), ==, 17001);
    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(wide);
    g_assert_cmphex(pixels[17000], ==, pixels[4000]);
    cairo_surface_destroy(wide);
}

static void test_frames(void)
{
    export("example:undercut-9 --stage machine --size 200x150 --frames 3 -o roll.png");
    export("example:undercut-9 --stage machine --size 200x150 -o still.png");
    cairo_surface_t *still = cairo_image_surface_create_from_png("still.png");
    const char *const names[] = {"roll-0001.png", "roll-0002.png", "roll-0003.png"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        cairo_surface_t *frame = cairo_image_surface_create_from_png(names[i]);
        g_assert_cmpint(cairo_image_surface_get_width(frame), ==, 200);
        g_assert_cmpint(count_differences(still, frame) > 100, ==, i != 1);
        cairo_surface_destroy(frame);
    }
    cairo_surface_destroy(still);
    g_assert_false(g_file_test("roll-0004.png", G_FILE_TEST_EXISTS));
}

static void test_cancelled(void)
{
    g_autoptr(FsResult) result = example_result("spiral-13-44", NULL);
    g_autoptr(GPtrArray) formats = fs_all_formats_of(result->design);
    g_autofree char *filename = scratch_file("kept", "old");
    const FsFilming filming = {.size = {64, 64}, .frames = 2};
    for (guint i = 0; i < formats->len; i++) {
        FsProgress progress = {0};
        fs_progress_cancel(&progress);
        FsExportRequest request = request_for(result);
        request.progress = &progress;
        request.filming = &filming;
        request.plot = "section";
        g_autoptr(GError) error = NULL;
        g_assert_false(fs_export_write(formats->pdata[i], &request, filename, &error));
        g_assert_error(error, FS_ERROR, FS_ERROR_CANCELLED);
    }
    g_autofree char *kept = contents_of(filename);
    g_assert_cmpstr(kept, ==, "old");
    g_assert_false(g_file_test("kept-0001.png", G_FILE_TEST_EXISTS));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/documents/blades", test_blades);
    g_test_add_func("/documents/section", test_section);
    g_test_add_func("/documents/measuring-grid", test_measuring_grid);
    g_test_add_func("/documents/plots", test_plots);
    g_test_add_func("/documents/sheet", test_sheet);
    g_test_add_func("/documents/examples", test_examples);
    g_test_add_func("/documents/text-stays-text", test_text_stays_text);
    g_test_add_func("/documents/tiles", test_tiles);
    g_test_add_func("/documents/frames", test_frames);
    g_test_add_func("/documents/cancelled", test_cancelled);
    return run_in_scratch_folder();
}
