#include "model/view/relief.h"

#include "model/envelope/solid.h"
#include "model/view/gear.h"

#define MICROMETRES 1000.0

static FsColourScale scale_of(const FsRelief *relief)
{
    const FsGridSize size = relief->tooth->size;
    double greatest = 1 / MICROMETRES;
    for (int side = 0; side < FS_SIDES; side++) {
        for (int i = 0; i < size.rows * size.cols; i++)
            greatest = fmax(greatest, relief->values[side][i]);
    }
    FsColourScale scale = fs_colour_scale_rising(MICROMETRES * fmin(greatest, relief->ceiling));
    scale.title = relief->title;
    scale.unit = "µm";
    return scale;
}

static double share_of(const FsColourScale *scale, double value)
{
    return isnan(value) ? FS_UNPAINTED : fs_colour_scale_share(scale, MICROMETRES * fmax(value, 0));
}

/* A copy of the tooth carries the shares into the sector's vertices, in place of k1. */
static FsShape *paint_sector(FsExhibit *exhibit, const FsRelief *relief)
{
    const FsShapeKey key = {relief->title, relief->values[0], 0, 0};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    if (shape)
        return shape;
    g_autoptr(FsTooth) tooth = fs_tooth_copy(relief->tooth);
    for (int side = 0; side < FS_SIDES; side++) {
        FsFlank *flank = &tooth->flanks[side];
        for (int i = 0; i < tooth->size.rows * tooth->size.cols; i++) {
            flank->points[i].k1 = share_of(&exhibit->scale, relief->values[side][i]);
            flank->points[i].part =
                i / tooth->size.cols < flank->border_row ? FS_PART_NONE : FS_PART_EDGE;
        }
        for (int col = 0; col < tooth->size.cols; col++) {
            flank->columns[col].fillet_end.part = FS_PART_NONE;
            for (int i = 0; i < FS_ROOT_POINTS; i++)
                tooth->stations[col].root[i].part = FS_PART_NONE;
        }
    }
    FsMesh *mesh = fs_solid_sector(tooth);
    GArray *shares = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < mesh->vertices->len; i++) {
        const FsVertex *vertex = fs_mesh_vertex(mesh, i);
        const double share = vertex->part == FS_PART_EDGE ? vertex->k1 : FS_UNPAINTED;
        g_array_append_val(shares, share);
    }
    FsCurves *creases = fs_curves_ref(fs_exhibit_sector(exhibit)->curves);
    return fs_exhibit_keep(exhibit, &key, (FsShape){mesh, shares, creases});
}

void fs_exhibit_add_relief(FsExhibit *exhibit, const FsRelief *relief)
{
    const int teeth = relief->tooth->process.teeth;
    const int painted = MIN(teeth, FS_FINE_TEETH);
    exhibit->scale = scale_of(relief);
    fs_exhibit_add_sectors(exhibit, paint_sector(exhibit, relief), -painted / 2, painted);
    fs_exhibit_add_sectors(exhibit, fs_exhibit_distant_sector(exhibit), painted - painted / 2,
                           teeth - painted);
}

void fs_plot_relief(FsPlot *plot, const FsRelief *relief, int side)
{
    const FsTooth *tooth = relief->tooth;
    const int first = tooth->flanks[side].border_row * tooth->size.cols;
    FsField *field = &plot->field;
    plot->subtitle =
        g_strdup_printf("%s, %s", tooth->process.name, tooth->process.side_names[side]);
    fs_plot_set_flank_axes(plot);
    *field = (FsField){.rows = tooth->size.rows - tooth->flanks[side].border_row,
                       .cols = tooth->size.cols,
                       .scale = scale_of(relief)};
    field->nodes = g_new(FsFieldNode, (gsize)(field->rows * field->cols));
    for (int i = 0; i < field->rows * field->cols; i++) {
        const FsMeridian place = fs_blank_meridian(&tooth->process.blank,
                                                   tooth->flanks[side].points[first + i].position);
        const double value = relief->values[side][first + i];
        field->nodes[i] = (FsFieldNode){{place.face, place.height},
                                        isnan(value) ? 0 : MICROMETRES * value,
                                        share_of(&field->scale, value)};
        fs_plot_include(plot, field->nodes[i].at);
    }
}
