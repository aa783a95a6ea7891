/* The common layers, on an open envelope. */
#include "model/envelope/curves.h"
#include "model/families/custom/display.h"
#include "model/view/shapes.h"

#define CHARACTERISTICS 17
#define NET_LINES 11
#define CROSSES 9

static void append_contour(GArray *curve, const FsSheet *sheet, FsParam param, double value)
{
    const FsParams unit = fs_param_unit(param);
    g_autoptr(GArray) more =
        fs_sheet_contour(sheet, fs_holding(unit, fs_params_scale(unit, value)), 1);
    g_array_append_vals(curve, more->data, more->len);
}

static void append_family(GArray *curve, const FsSheet *sheet, FsParam param, int count)
{
    for (int i = 0; i < count; i++)
        append_contour(curve, sheet, param, fs_range_at(sheet->ranges[param], (i + 0.5) / count));
}

GArray *fs_custom_layer_curve(const FsSheet *sheet, FsLayer layer, double roll)
{
    if (layer == FS_LAYER_CUSP || layer == FS_LAYER_UNDERCUT)
        return g_array_ref(layer == FS_LAYER_CUSP ? sheet->cusp : sheet->undercut);
    GArray *curve = g_array_new(FALSE, FALSE, sizeof(FsSheetMark));
    if (layer == FS_LAYER_NET) {
        append_family(curve, sheet, FS_PARAM_U, NET_LINES);
        append_family(curve, sheet, FS_PARAM_SWEEP, NET_LINES);
    } else if (sheet->cut.rolls && layer == FS_LAYER_CHARACTERISTICS) {
        append_family(curve, sheet, FS_PARAM_ROLL, CHARACTERISTICS);
    } else if (sheet->cut.rolls) {
        append_contour(curve, sheet, FS_PARAM_ROLL,
                       fmax(roll, fs_range_at(sheet->ranges[FS_PARAM_ROLL], 1e-6)));
    }
    return curve;
}

static void add_lines(FsExhibit *exhibit, FsLayer layer, double width, double through)
{
    const FsSheet *sheet = fs_custom_sheet(exhibit->result);
    const double roll =
        layer == FS_LAYER_CHARACTERISTIC ? fs_custom_roll(sheet, &exhibit->view) : 0;
    const bool whole = exhibit->view.layers[FS_LAYER_FICTITIOUS];
    const FsShapeKey key = {fs_layer_term(layer)->name, sheet, whole, roll};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    if (!shape) {
        g_autoptr(GArray) curve = fs_custom_layer_curve(sheet, layer, roll);
        shape = fs_exhibit_keep(
            exhibit, &key,
            (FsShape){.curves = fs_sheet_curves(curve, whole ? FS_SHEET_WHOLE
                                                             : FS_SHEET_BIT(FS_SHEET_REAL))});
    }
    if (fs_shape_is_empty(shape))
        return;
    FsProp *prop =
        fs_exhibit_add_curves(exhibit, fs_layer_role(layer), shape, exhibit->work, width);
    prop->through = through;
    prop->keyed = true;
}

static void add_characteristic(FsExhibit *exhibit)
{
    add_lines(exhibit, FS_LAYER_CHARACTERISTIC, 3.4, 0.3);
}

static void add_characteristics(FsExhibit *exhibit)
{
    add_lines(exhibit, FS_LAYER_CHARACTERISTICS, 1.6, 0);
}

static void add_net(FsExhibit *exhibit)
{
    add_lines(exhibit, FS_LAYER_NET, 1.1, 0);
}

static void add_cusp(FsExhibit *exhibit)
{
    add_lines(exhibit, FS_LAYER_CUSP, 3.1, 0.4);
}

static void add_undercut(FsExhibit *exhibit)
{
    add_lines(exhibit, FS_LAYER_UNDERCUT, 3.1, 0.3);
}

static void add_cutter(FsExhibit *exhibit)
{
    const FsSheet *sheet = fs_custom_sheet(exhibit->result);
    FsMesh *mesh =
        fs_mesh_tool(&sheet->cut, sheet->ranges[FS_PARAM_U], sheet->ranges[FS_PARAM_SWEEP],
                     fs_custom_roll(sheet, &exhibit->view));
    FsProp *prop = fs_exhibit_add_sheet(
        exhibit, FS_ROLE_CUTTER, fs_exhibit_keep_mesh(exhibit, NULL, mesh), exhibit->work, 0.66);
    prop->through = 0.2;
    prop->keyed = true;
    prop->text =
        fs_custom_goal(exhibit->result->design) == FS_FIND_TOOL ? "Surface of the part" : NULL;
}

static void add_fictitious(FsExhibit *exhibit)
{
    const FsSheet *sheet = fs_custom_sheet(exhibit->result);
    const FsShapeKey key = {"unreal sheet", sheet, 0, 0};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    if (!shape) {
        g_autoptr(GArray) rim = fs_sheet_rim(sheet);
        shape = fs_exhibit_keep(exhibit, &key,
                                (FsShape){.mesh = fs_sheet_mesh(sheet, FS_SHEET_UNREAL, HUGE_VAL),
                                          .curves = fs_sheet_curves(rim, FS_SHEET_UNREAL)});
    }
    if (fs_shape_is_empty(shape))
        return;
    FsProp *prop = fs_exhibit_add_sheet(exhibit, FS_ROLE_FICTITIOUS, shape, exhibit->work, 0.5);
    prop->through = 0.2;
    prop->keyed = true;
}

static FsCurves *make_strokes(const FsSheet *sheet, bool second)
{
    const double reach = 0.2 * sqrt(sheet->areas[FS_SHEET_REAL]) / CROSSES;
    FsCurves *strokes = fs_curves_new();
    for (int i = 0; i < CROSSES * CROSSES; i++) {
        const int row = i / CROSSES;
        FsParams at =
            fs_params_with((FsParams){0}, sheet->along,
                           fs_range_at(sheet->ranges[sheet->along], (row + 0.5) / CROSSES));
        at = fs_params_with(
            at, sheet->across,
            fs_range_at(sheet->ranges[sheet->across], (i % CROSSES + 0.5) / CROSSES));
        g_autoptr(GArray) marks = fs_sheet_pierce(sheet, at);
        for (guint k = 0; k < marks->len; k++) {
            const FsSheetMark *mark = fs_sheet_mark(marks, k);
            if (mark->kind == FS_SHEET_REAL && fs_blade_part_is_flank(mark->point.part))
                fs_shape_principal_stroke(strokes, &mark->point, second, reach);
        }
    }
    return strokes;
}

static void add_directions(FsExhibit *exhibit)
{
    for (int i = 0; i < 2; i++) {
        const FsShapeKey key = {"directions", fs_custom_sheet(exhibit->result), i, 0};
        FsShape *shape = fs_exhibit_recall(exhibit, &key);
        if (!shape)
            shape = fs_exhibit_keep(exhibit, &key,
                                    (FsShape){.curves = make_strokes(key.source, i == 1)});
        fs_exhibit_add_curves(exhibit, i == 0 ? FS_ROLE_DIRECTION_1 : FS_ROLE_DIRECTION_2, shape,
                              exhibit->work, 2.2)
            ->keyed = true;
    }
}

#define LAYER(which, draw, at_first)                                                               \
    {                                                                                              \
        which, .stages = FS_CUSTOM_STAGES, .on = (at_first), .offered = fs_custom_has_sheet,       \
               .add = (draw)                                                                       \
    }

const FsOwnLayer fs_custom_layers[] = {
    LAYER(FS_LAYER_CUTTER, add_cutter, false),
    LAYER(FS_LAYER_CHARACTERISTIC, add_characteristic, true),
    LAYER(FS_LAYER_CHARACTERISTICS, add_characteristics, false),
    LAYER(FS_LAYER_NET, add_net, false),
    LAYER(FS_LAYER_CUSP, add_cusp, true),
    LAYER(FS_LAYER_FICTITIOUS, add_fictitious, true),
    LAYER(FS_LAYER_UNDERCUT, add_undercut, true),
    LAYER(FS_LAYER_DIRECTIONS, add_directions, false),
    {0},
};
