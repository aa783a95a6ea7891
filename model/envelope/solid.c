/* A sector runs counter-clockwise from the middle of one tooth to the middle of the next. */
#include "model/envelope/solid.h"

#include "model/geometry/polygon.h"

enum {
    SEAM_POINTS = 12
};

/* Radians. Faces of the blank are drawn in steps of no more than this about z. */
#define ROUND_STEP 0.035

typedef struct {
    FsMesh *mesh;
    const FsTooth *tooth;    /* as far as it is cut */
    const FsTooth *finished; /* sets the seams, so that sectors in any state fit together */
    const FsBlank *blank;
    int low, high; /* the sides, in counter-clockwise order */
    double pitch;
    int steps;  /* of the body, in a pitch */
    guint ring; /* vertices across the sector in one section */
    double bore;
    bool uncut; /* the blank, with no space yet */
} Builder;

/* The toe's or the heel's face of the sector. */
typedef struct {
    int col;
    double face;
    double sense;   /* +1 if it looks toward the heel */
    guint32 ring;   /* its first vertex on the toothed surface */
    FsMeridian rim; /* where it ends, under the roots */
} End;

static double angle_of(const FsTooth *tooth, int col, FsVec3 point)
{
    return fs_angle_near(atan2(point.y, point.x), tooth->stations[col].angle);
}

static double height_of(const Builder *builder, FsVec3 point)
{
    return fs_blank_meridian(builder->blank, point).height;
}

/* The finished side's angle at a height, between its rows. */
static double side_angle(const Builder *builder, int side, int col, double height)
{
    const FsTooth *tooth = builder->finished;
    int row = tooth->size.rows - 1;
    while (row > 1 &&
           height_of(builder, fs_tooth_point(tooth, side, row - 1, col)->position) > height)
        row--;
    const FsVec3 below = fs_tooth_point(tooth, side, row - 1, col)->position;
    const FsVec3 above = fs_tooth_point(tooth, side, row, col)->position;
    const double rise = height_of(builder, above) - height_of(builder, below);
    const double share = rise > 0 ? CLAMP((height - height_of(builder, below)) / rise, 0, 1) : 1;
    return fs_mix(angle_of(tooth, col, below), angle_of(tooth, col, above), share);
}

/* The middle of the tooth on the clockwise hand of the space. */
static double seam_angle(const Builder *builder, int col, double height)
{
    return (side_angle(builder, builder->low, col, height) +
            side_angle(builder, builder->high, col, height) - builder->pitch) /
           2;
}

static void add_tip_vertex(const Builder *builder, FsMeridian place, double angle)
{
    const FsBlank *blank = builder->blank;
    const FsVec3 position = fs_blank_point(blank, place, angle);
    const FsVec3 normal = fs_contour_normal(blank, &blank->tip, place.face, position);
    fs_mesh_add_vertex(builder->mesh, (FsVertex){position, normal, 0, 0, FS_PART_NONE});
}

static void move_last_vertex(const Builder *builder, FsVec3 position)
{
    GArray *vertices = builder->mesh->vertices;
    g_array_index(vertices, FsVertex, vertices->len - 1).position = position;
}

static int land_steps(const Builder *builder)
{
    return (builder->steps + 1) / 2;
}

static FsMeridian land_place(const Builder *builder, int col)
{
    const FsStation *station = &builder->tooth->stations[col];
    return (FsMeridian){station->face, fs_contour_height(&builder->blank->tip, station->face) -
                                           station->lost_height};
}

/* Half a top land, between the seam and a side's tip. */
static void add_land(const Builder *builder, int side, int col)
{
    const FsTooth *tooth = builder->tooth;
    const FsStation *station = &tooth->stations[col];
    const FsVec3 tip = fs_tooth_point(tooth, side, tooth->size.rows - 1, col)->position;
    const FsMeridian place = land_place(builder, col);
    const bool low = side == builder->low;
    const double seam = seam_angle(builder, col, place.height) + (low ? 0 : builder->pitch);
    const double edge = angle_of(tooth, col, tip);
    const int steps = land_steps(builder);
    for (int i = 0; i <= steps; i++) {
        const int from_edge = low ? steps - i : i;
        add_tip_vertex(builder, place, fs_mix(edge, seam, (double)from_edge / steps));
        if (from_edge == 0 || station->top_land == 0)
            move_last_vertex(builder, tip);
    }
}

/* A side's rows, with the border twice: once for the fillet and once for the flank. */
static void add_side(const Builder *builder, int side, int col)
{
    const FsTooth *tooth = builder->tooth;
    const FsFlank *flank = &tooth->flanks[side];
    for (int i = 0; i <= tooth->size.rows; i++) {
        const int place = side == builder->low ? tooth->size.rows - i : i;
        const int row = place > flank->border_row ? place - 1 : place;
        const FsPoint *point = place == flank->border_row ? &flank->columns[col].fillet_end
                                                          : fs_tooth_point(tooth, side, row, col);
        fs_mesh_add_vertex(builder->mesh, fs_point_vertex(point));
        move_last_vertex(builder, fs_tooth_point(tooth, side, row, col)->position);
    }
}

static void add_root(const Builder *builder, int col)
{
    const FsTooth *tooth = builder->tooth;
    for (int i = -1; i <= FS_ROOT_POINTS; i++) {
        const int inner = CLAMP(i, 0, FS_ROOT_POINTS - 1);
        const int index = builder->low == 0 ? inner : FS_ROOT_POINTS - 1 - inner;
        fs_mesh_add_vertex(builder->mesh, fs_point_vertex(&tooth->stations[col].root[index]));
        if (i != inner)
            move_last_vertex(
                builder,
                fs_tooth_point(tooth, i < 0 ? builder->low : builder->high, 0, col)->position);
    }
}

/* A section with no space in it. The vertices that it can spare lie in its middle. */
static void add_plain_ring(const Builder *builder, FsMeridian place, double seam)
{
    const int steps = land_steps(builder);
    for (int i = 0; i < (int)builder->ring; i++) {
        const int step = MIN(i, steps) + MAX(0, i + 1 + steps - (int)builder->ring);
        add_tip_vertex(builder, place, seam + builder->pitch * step / (2 * steps));
    }
}

/* A section that the cutter never enters, beyond the column where it runs out. */
static void add_uncut_ring(const Builder *builder, int col, double face)
{
    add_plain_ring(builder, (FsMeridian){face, fs_contour_height(&builder->blank->tip, face)},
                   seam_angle(builder, col, HUGE_VAL));
}

static void add_section(const Builder *builder, int col)
{
    if (builder->uncut) {
        const FsMeridian place = land_place(builder, col);
        add_plain_ring(builder, place, seam_angle(builder, col, place.height));
        return;
    }
    add_land(builder, builder->low, col);
    add_side(builder, builder->low, col);
    add_root(builder, col);
    add_side(builder, builder->high, col);
    add_land(builder, builder->high, col);
}

static void add_teeth(const Builder *builder)
{
    const FsTooth *tooth = builder->tooth;
    const FsRange whole = builder->blank->face;
    if (tooth->face.min > whole.min)
        add_uncut_ring(builder, 0, whole.min);
    for (int col = 0; col < tooth->size.cols; col++) {
        add_section(builder, col);
        if (builder->mesh->vertices->len > builder->ring)
            fs_mesh_join_strips(builder->mesh, builder->ring);
    }
    if (tooth->face.max < whole.max) {
        add_uncut_ring(builder, tooth->size.cols - 1, whole.max);
        fs_mesh_join_strips(builder->mesh, builder->ring);
    }
}

/* The rim lies part of a tooth's depth under the root, or half-way to the bore if that is less. */
static End make_end(const Builder *builder, int col, double sense, guint32 ring)
{
    const double depths = sense > 0 ? 0.8 : 0.5;
    const FsTooth *tooth = builder->finished;
    const FsBlank *blank = builder->blank;
    const double face = sense > 0 ? blank->face.max : blank->face.min;
    const FsStation *station = &tooth->stations[col];
    const double root = fmin(fs_contour_height(&blank->root, station->face) + station->root_stock,
                             fs_contour_height(&blank->tip, face));
    const double wall = fs_blank_radius(blank, (FsMeridian){face, root}) - builder->bore;
    double drop = depths * tooth->depth;
    if (drop * blank->cone_cos > wall / 2)
        drop = fmax(wall / 2 / blank->cone_cos, drop / 100);
    return (End){col, face, sense, ring, {face, root - drop}};
}

/* The edge of an end's face. */
typedef struct {
    GArray *corners;
    double angle; /* of the last, about z; it runs on without a jump, even round a whole turn */
} Outline;

static void add_corner(const Builder *builder, const End *end, FsVec3 position, Outline *outline)
{
    GArray *corners = outline->corners;
    const FsVec3 normal = fs_scale(fs_blank_along(builder->blank, position), end->sense);
    if (corners->len > 0) {
        const guint32 last = g_array_index(corners, FsCorner, corners->len - 1).vertex;
        if (fs_distance(fs_mesh_vertex(builder->mesh, last)->position, position) == 0)
            return;
    }
    /* The cone, unrolled: there the triangles lie as they do in space. */
    outline->angle = fs_angle_near(atan2(position.y, position.x), outline->angle);
    const double turn = outline->angle - builder->tooth->stations[end->col].angle;
    const FsCorner corner = {
        fs_blank_unroll(builder->blank, position, turn),
        fs_mesh_add_vertex(builder->mesh, (FsVertex){position, normal, 0, 0, FS_PART_NONE})};
    g_array_append_val(corners, corner);
}

/* Down the seam from just under the top land to the roots: k runs from 1 to SEAM_POINTS. */
static FsVec3 seam_point(const Builder *builder, const End *end, int k, double turn)
{
    const FsTooth *tooth = builder->finished;
    const FsVec3 tip = fs_tooth_point(tooth, 0, tooth->size.rows - 1, end->col)->position;
    const double top =
        fmin(height_of(builder, tip), fs_contour_height(&builder->blank->tip, end->face));
    const double height = fs_mix(top, end->rim.height, k / (SEAM_POINTS + 1.0));
    return fs_blank_point(builder->blank, (FsMeridian){end->face, height},
                          seam_angle(builder, end->col, height) + turn);
}

/* The step of the body at which the end's rim begins. */
static double rim_start(const Builder *builder, const End *end)
{
    return round(seam_angle(builder, end->col, end->rim.height) * builder->steps / builder->pitch);
}

static void add_end(const Builder *builder, const End *end)
{
    g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(FsCorner));
    Outline outline = {corners, seam_angle(builder, end->col, HUGE_VAL)};
    for (int k = 1; k <= SEAM_POINTS; k++)
        add_corner(builder, end, seam_point(builder, end, k, 0), &outline);
    for (int i = 0; i <= builder->steps; i++) {
        const double angle = (rim_start(builder, end) + i) * builder->pitch / builder->steps;
        add_corner(builder, end, fs_blank_point(builder->blank, end->rim, angle), &outline);
    }
    for (int k = SEAM_POINTS; k >= 1; k--)
        add_corner(builder, end, seam_point(builder, end, k, builder->pitch), &outline);
    for (guint i = builder->ring; i > 0; i--)
        add_corner(builder, end, fs_mesh_vertex(builder->mesh, end->ring + i - 1)->position,
                   &outline);
    fs_polygon_fill(builder->mesh, &g_array_index(corners, FsCorner, 0), (int)corners->len,
                    end->sense > 0);
}

/* The face of revolution from one point of the plane y = 0 to another. */
static void add_band(const Builder *builder, double start, FsVec3 from, FsVec3 to)
{
    if (fs_distance(from, to) == 0)
        return;
    const FsVec3 normal = fs_unit(fs_cross(FS_Y_AXIS, fs_sub(to, from)));
    const FsVec3 ends[] = {from, to};
    for (gsize e = 0; e < G_N_ELEMENTS(ends); e++) {
        for (int i = 0; i <= builder->steps; i++) {
            const double angle = (start + i) * builder->pitch / builder->steps;
            fs_mesh_add_vertex(builder->mesh,
                               (FsVertex){fs_turn_z(ends[e], angle), fs_turn_z(normal, angle), 0, 0,
                                          FS_PART_NONE});
        }
    }
    fs_mesh_join_strips(builder->mesh, (guint)builder->steps + 1);
}

static FsHub make_hub(const Builder *builder, const End *toe, const End *heel)
{
    const FsVec3 front = fs_blank_point(builder->blank, toe->rim, 0);
    const FsVec3 rear = fs_blank_point(builder->blank, heel->rim, 0);
    const double least = front.z + fmax(builder->blank->web, builder->finished->depth);
    const double back = rear.z > least - builder->finished->depth / 2 ? rear.z : least;
    return (FsHub){
        {rear, {rear.x, 0, back}, {builder->bore, 0, back}, {builder->bore, 0, front.z}, front}};
}

static double bore_of(const FsTooth *tooth)
{
    const double given = tooth->process.blank.bore_radius;
    return given > 0 ? given : fs_tooth_least_root_radius(tooth) * 0.55;
}

FsHub fs_solid_hub(const FsTooth *tooth)
{
    const Builder builder = {
        .finished = tooth, .blank = &tooth->process.blank, .bore = bore_of(tooth)};
    const End toe = make_end(&builder, 0, -1, 0);
    const End heel = make_end(&builder, tooth->size.cols - 1, 1, 0);
    return make_hub(&builder, &toe, &heel);
}

static FsMesh *build(const FsTooth *tooth, const FsTooth *finished, bool uncut)
{
    const FsBlank *blank = &tooth->process.blank;
    Builder builder = {.tooth = tooth,
                       .finished = finished,
                       .blank = blank,
                       .low = tooth->flanks[0].turn < 0 ? 0 : 1,
                       .high = tooth->flanks[0].turn < 0 ? 1 : 0,
                       .pitch = 2 * G_PI / tooth->process.teeth,
                       .bore = bore_of(finished),
                       .uncut = uncut};
    builder.steps = MAX(3, (int)ceil(builder.pitch / ROUND_STEP));
    const int space = 2 * (tooth->size.rows + 1) + FS_ROOT_POINTS + 2;
    builder.ring = (guint)(2 * land_steps(&builder) + (uncut ? 1 : 2 + space));
    /* The two ends and the hub take about as many vertices as four sections. */
    builder.mesh = fs_mesh_sized_new(builder.ring * (guint)(tooth->size.cols + 4));
    add_teeth(&builder);
    const End toe = make_end(&builder, 0, -1, 0);
    const End heel =
        make_end(&builder, tooth->size.cols - 1, 1, builder.mesh->vertices->len - builder.ring);
    add_end(&builder, &toe);
    add_end(&builder, &heel);
    const FsHub body = make_hub(&builder, &toe, &heel);
    for (int i = 0; i + 1 < FS_HUB_POINTS; i++)
        add_band(&builder, rim_start(&builder, &heel), body.outline[i], body.outline[i + 1]);
    return builder.mesh;
}

FsMesh *fs_solid_sector_of(const FsTooth *tooth, const FsTooth *finished)
{
    return build(tooth, finished, false);
}

FsMesh *fs_solid_uncut_sector(const FsTooth *tooth)
{
    return build(tooth, tooth, true);
}

FsMesh *fs_solid_sector(const FsTooth *tooth)
{
    return fs_solid_sector_of(tooth, tooth);
}

FsMesh *fs_solid_repeat(const FsMesh *sector, int teeth)
{
    g_autoptr(FsMesh) welded = fs_mesh_weld(sector);
    g_autoptr(FsMesh) gear = fs_mesh_new();
    for (int k = 0; k < teeth; k++) {
        const FsPose turn = fs_pose_turn_z(2 * G_PI * k / teeth);
        fs_mesh_append(gear, welded, &turn);
    }
    return fs_mesh_weld(gear);
}

FsMesh *fs_solid_closed(const FsTooth *tooth)
{
    g_autoptr(FsMesh) sector = fs_solid_sector(tooth);
    return fs_solid_repeat(sector, tooth->process.teeth);
}
