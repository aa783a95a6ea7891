#include "model/export/drawing.h"

#include "model/export/digits.h"
#include "model/geometry/polygon.h"
#include "model/geometry/tolerance.h"

#define SVG_MARGIN 2.0 /* mm */

typedef struct {
    char *name;
    bool dashed;
    FsCurves *curves;
} Layer;

struct FsDrawing {
    char *title;
    GArray *layers;
};

static void clear_layer(gpointer data)
{
    Layer *layer = data;
    g_free(layer->name);
    fs_curves_unref(layer->curves);
}

FsDrawing *fs_drawing_new(const char *title)
{
    FsDrawing *drawing = g_new(FsDrawing, 1);
    *drawing = (FsDrawing){g_strdup(title), g_array_new(FALSE, FALSE, sizeof(Layer))};
    g_array_set_clear_func(drawing->layers, clear_layer);
    return drawing;
}

void fs_drawing_free(FsDrawing *drawing)
{
    g_free(drawing->title);
    g_array_unref(drawing->layers);
    g_free(drawing);
}

FsCurves *fs_drawing_add_layer(FsDrawing *drawing, const char *name, bool dashed)
{
    const Layer layer = {g_ascii_strup(name, -1), dashed, fs_curves_new()};
    g_array_append_val(drawing->layers, layer);
    return layer.curves;
}

static const Layer *layer_at(const FsDrawing *drawing, guint index)
{
    return &g_array_index(drawing->layers, Layer, index);
}

static bool is_closed(FsPolyline line)
{
    return line.count > 3 &&
           fs_distance(line.points[0], line.points[line.count - 1]) < FS_LENGTH_TOLERANCE;
}

static bool is_straight(FsPolyline line, guint from, guint to)
{
    for (guint i = from + 1; i < to; i++) {
        if (fs_chord_distance(line.points[from], line.points[to], line.points[i]) >
            FS_DRAWING_TOLERANCE)
            return false;
    }
    return true;
}

/* The point that a file needs after this one, or the count. A closed line goes without its last. */
static guint next_point(FsPolyline line, guint from)
{
    guint to = from + 1;
    while (to + 1 < line.count && is_straight(line, from, to + 1))
        to++;
    return to + 1 == line.count && is_closed(line) ? line.count : to;
}

static FsDigits digits(double value)
{
    return fs_digits_fixed(value, 6);
}

typedef struct {
    FsRange x, y;
} Extent;

static Extent extent_of(const FsDrawing *drawing)
{
    Extent extent = {FS_EMPTY_RANGE, FS_EMPTY_RANGE};
    for (guint i = 0; i < drawing->layers->len; i++) {
        const GArray *points = layer_at(drawing, i)->curves->points;
        for (guint k = 0; k < points->len; k++) {
            extent.x = fs_range_with(extent.x, g_array_index(points, FsVec3, k).x);
            extent.y = fs_range_with(extent.y, g_array_index(points, FsVec3, k).y);
        }
    }
    return extent.x.min <= extent.x.max ? extent : (Extent){{0, 0}, {0, 0}};
}

/* One line of ASCII, with other characters by their codes. */
static void append_dxf_comment(GString *out, const char *text)
{
    enum {
        LONGEST = 240
    };
    g_string_append(out, "999\nDesign: ");
    for (const gsize start = out->len; *text && out->len < start + LONGEST;
         text = g_utf8_next_char(text)) {
        const gunichar code = g_utf8_get_char(text);
        if (code >= ' ' && code <= '~' && code != '\\' && code != '^')
            g_string_append_c(out, (char)code);
        else
            g_string_append_printf(out, "\\U+%04X", MIN(code, 0xfffd));
    }
    g_string_append_c(out, '\n');
}

static void append_dxf_tables(GString *out, const FsDrawing *drawing)
{
    g_string_append_printf(out,
                           "0\nSECTION\n2\nTABLES\n0\nTABLE\n2\nLTYPE\n70\n2\n"
                           "0\nLTYPE\n2\nCONTINUOUS\n70\n0\n3\nSolid\n72\n65\n73\n0\n40\n0.0\n"
                           "0\nLTYPE\n2\nDASHED\n70\n0\n3\nDashed\n72\n65\n73\n2\n40\n1.5\n"
                           "49\n1.0\n49\n-0.5\n0\nENDTAB\n0\nTABLE\n2\nLAYER\n70\n%u\n",
                           drawing->layers->len);
    for (guint i = 0; i < drawing->layers->len; i++) {
        const Layer *layer = layer_at(drawing, i);
        g_string_append_printf(out, "0\nLAYER\n2\n%s\n70\n0\n62\n%d\n6\n%s\n", layer->name,
                               layer->dashed ? 8 : 7, layer->dashed ? "DASHED" : "CONTINUOUS");
    }
    g_string_append(out, "0\nENDTAB\n0\nENDSEC\n");
}

/* Release 12, which every reader takes. */
GBytes *fs_drawing_to_dxf(const FsDrawing *drawing)
{
    if (!drawing)
        return NULL;
    enum {
        CLOSED = 1,
        DASHES_RUN_ON = 128
    };
    const Extent extent = extent_of(drawing);
    GString *out = g_string_new("0\nSECTION\n2\nHEADER\n");
    append_dxf_comment(out, drawing->title);
    g_string_append_printf(out,
                           "9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n4\n"
                           "9\n$EXTMIN\n10\n%s\n20\n%s\n9\n$EXTMAX\n10\n%s\n20\n%s\n0\nENDSEC\n",
                           digits(extent.x.min).text, digits(extent.y.min).text,
                           digits(extent.x.max).text, digits(extent.y.max).text);
    append_dxf_tables(out, drawing);
    g_string_append(out, "0\nSECTION\n2\nENTITIES\n");
    for (guint i = 0; i < drawing->layers->len; i++) {
        const Layer *layer = layer_at(drawing, i);
        for (guint k = 0; k < fs_curves_count(layer->curves); k++) {
            const FsPolyline line = fs_curves_line(layer->curves, k);
            g_string_append_printf(out, "0\nPOLYLINE\n8\n%s\n66\n1\n10\n0\n20\n0\n30\n0\n70\n%d\n",
                                   layer->name, DASHES_RUN_ON + (is_closed(line) ? CLOSED : 0));
            for (guint at = 0; at < line.count; at = next_point(line, at))
                g_string_append_printf(out, "0\nVERTEX\n8\n%s\n10\n%s\n20\n%s\n", layer->name,
                                       digits(line.points[at].x).text,
                                       digits(line.points[at].y).text);
            g_string_append_printf(out, "0\nSEQEND\n8\n%s\n", layer->name);
        }
    }
    return g_string_free_to_bytes(g_string_append(out, "0\nENDSEC\n0\nEOF\n"));
}

/* XML has no way to write most control characters, nor U+FFFE and U+FFFF. */
static char *escape_for_xml(const char *text)
{
    g_autoptr(GString) fit = g_string_new(NULL);
    for (; *text; text = g_utf8_next_char(text)) {
        const gunichar code = g_utf8_get_char(text);
        g_string_append_unichar(fit, code < ' ' || (code | 1U) == 0xffff ? ' ' : code);
    }
    return g_markup_escape_text(fit->str, -1);
}

GBytes *fs_drawing_to_svg(const FsDrawing *drawing)
{
    if (!drawing)
        return NULL;
    const Extent extent = extent_of(drawing);
    const FsVec2 size = {extent.x.max - extent.x.min, extent.y.max - extent.y.min};
    const FsDigits width = digits(size.x + 2 * SVG_MARGIN);
    const FsDigits height = digits(size.y + 2 * SVG_MARGIN);
    const double stroke = CLAMP(fmax(size.x, size.y) / 400, 0.01, 0.25);
    g_autofree char *title = escape_for_xml(drawing->title);
    GString *out = g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    g_string_append_printf(out,
                           "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%smm\" "
                           "height=\"%smm\" viewBox=\"%s %s %s %s\" fill=\"none\" "
                           "stroke-width=\"%s\" stroke-linejoin=\"round\">\n<title>%s</title>\n",
                           width.text, height.text, digits(extent.x.min - SVG_MARGIN).text,
                           digits(-extent.y.max - SVG_MARGIN).text, width.text, height.text,
                           digits(stroke).text, title);
    for (guint i = 0; i < drawing->layers->len; i++) {
        const Layer *layer = layer_at(drawing, i);
        g_string_append_printf(out, "<g id=\"%s\" stroke=\"%s\" stroke-dasharray=\"%s\">\n",
                               layer->name, layer->dashed ? "gray" : "black",
                               layer->dashed ? digits(6 * stroke).text : "none");
        for (guint k = 0; k < fs_curves_count(layer->curves); k++) {
            const FsPolyline line = fs_curves_line(layer->curves, k);
            g_string_append_printf(out, "<%s points=\"", is_closed(line) ? "polygon" : "polyline");
            for (guint at = 0; at < line.count; at = next_point(line, at))
                g_string_append_printf(out, "%s%s,%s", at > 0 ? "\n" : "",
                                       digits(line.points[at].x).text,
                                       digits(-line.points[at].y).text);
            g_string_append(out, "\"/>\n");
        }
        g_string_append(out, "</g>\n");
    }
    return g_string_free_to_bytes(g_string_append(out, "</svg>\n"));
}
