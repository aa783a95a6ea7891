#include "model/export/cad/step.h"

#include "model/export/cad/brep.h"

/* The entities that every product refers to. */
typedef struct {
    int product, definition;
} Contexts;

typedef struct {
    int definition, shape, origin;
} Product;

static void add_header(FsPart21 *file, const char *name)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autofree char *time = g_date_time_format(now, "%Y-%m-%dT%H:%M:%SZ");
    g_string_append_printf(file->text,
                           "ISO-10303-21;\nHEADER;\n"
                           "FILE_DESCRIPTION(('Gear teeth as cut'),'2;1');\n"
                           "FILE_NAME(%s,'%s',(''),(''),'Flankscope " FS_VERSION
                           "','Flankscope','');\n"
                           "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\n"
                           "ENDSEC;\nDATA;\n",
                           name, time);
}

static int add_geometry_context(FsPart21 *file)
{
    const int length = fs_part21_add(file, "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))");
    const int angle = fs_part21_add(file, "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))");
    const int solid =
        fs_part21_add(file, "(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())");
    const int uncertainty = fs_part21_add(
        file, "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(%s),#%d,'distance_accuracy_value','')",
        fs_part21_real(FS_STEP_TOLERANCE / 20).text, length);
    return fs_part21_add(
        file,
        "(GEOMETRIC_REPRESENTATION_CONTEXT(3)"
        "GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#%d))\n"
        "GLOBAL_UNIT_ASSIGNED_CONTEXT((#%d,#%d,#%d))REPRESENTATION_CONTEXT('',''))",
        uncertainty, length, angle, solid);
}

static Contexts add_contexts(FsPart21 *file)
{
    const int application = fs_part21_add(
        file, "APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
    fs_part21_add(
        file,
        "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#%d)",
        application);
    Contexts contexts = {0};
    contexts.product = fs_part21_add(file, "PRODUCT_CONTEXT('',#%d,'mechanical')", application);
    contexts.definition = fs_part21_add(
        file, "PRODUCT_DEFINITION_CONTEXT('part definition',#%d,'design')", application);
    return contexts;
}

/* `name` is quoted. Returns the definition of a product with that shape. */
static int add_product(FsPart21 *file, Contexts contexts, const char *name, int shape)
{
    const int product =
        fs_part21_add(file, "PRODUCT(%s,%s,'',(#%d))", name, name, contexts.product);
    fs_part21_add(file, "PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#%d))", product);
    const int version = fs_part21_add(file, "PRODUCT_DEFINITION_FORMATION('','',#%d)", product);
    const int definition = fs_part21_add(file, "PRODUCT_DEFINITION('design','',#%d,#%d)", version,
                                         contexts.definition);
    const int form = fs_part21_add(file, "PRODUCT_DEFINITION_SHAPE('','',#%d)", definition);
    fs_part21_add(file, "SHAPE_DEFINITION_REPRESENTATION(#%d,#%d)", form, shape);
    return definition;
}

static Product add_part(FsPart21 *file, Contexts contexts, int solid, const char *name)
{
    Product part = {.origin = fs_part21_placement(file, FS_ORIGIN, FS_Z_AXIS, FS_X_AXIS)};
    part.shape = fs_part21_add(file, "ADVANCED_BREP_SHAPE_REPRESENTATION('',(#%d,#%d),#%d)",
                               part.origin, solid, add_geometry_context(file));
    part.definition = add_product(file, contexts, name, part.shape);
    return part;
}

static void add_assembly(FsPart21 *file, Contexts contexts, const char *name, const Product *parts,
                         const FsPlaced *gears, int count)
{
    g_autofree int *seats = g_new(int, (gsize)count);
    for (int i = 0; i < count; i++)
        seats[i] =
            fs_part21_placement(file, gears[i].pose.origin, gears[i].pose.z, gears[i].pose.x);
    g_autofree char *items = fs_part21_list(seats, count, 1);
    const int shape =
        fs_part21_add(file, "SHAPE_REPRESENTATION('',%s,#%d)", items, add_geometry_context(file));
    const int whole = add_product(file, contexts, name, shape);
    for (int i = 0; i < count; i++) {
        const int move = fs_part21_add(file, "ITEM_DEFINED_TRANSFORMATION('','',#%d,#%d)",
                                       parts[i].origin, seats[i]);
        const int relation = fs_part21_add(file,
                                           "(REPRESENTATION_RELATIONSHIP('','',#%d,#%d)"
                                           "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#%d)\n"
                                           "SHAPE_REPRESENTATION_RELATIONSHIP())",
                                           parts[i].shape, shape, move);
        const int use =
            fs_part21_add(file, "NEXT_ASSEMBLY_USAGE_OCCURRENCE('%d','%s','',#%d,#%d,$)", i + 1,
                          gears[i].tooth->process.name, whole, parts[i].definition);
        const int form = fs_part21_add(file, "PRODUCT_DEFINITION_SHAPE('','',#%d)", use);
        fs_part21_add(file, "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#%d,#%d)", relation, form);
    }
}

GBytes *fs_step_encode(const FsPlaced *gears, int count, const char *name, FsProgress *progress,
                       GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_autofree char *title = fs_part21_quote(name);
    g_autofree Product *parts = g_new(Product, (gsize)count);
    FsPart21 file = {text, 0};
    add_header(&file, title);
    const Contexts contexts = add_contexts(&file);
    for (int i = 0; i < count; i++) {
        fs_progress_begin_part(progress, 2 * i, 2 * count);
        g_autoptr(FsShell) shell =
            fs_shell_new(gears[i].tooth, 3, FS_STEP_TOLERANCE, progress, error);
        if (!shell)
            return NULL;
        g_autofree char *own =
            g_strconcat(name, *name ? ", " : "", gears[i].tooth->process.name, NULL);
        g_autofree char *quoted = fs_part21_quote(own);
        fs_progress_begin_part(progress, 2 * i + 1, 2 * count);
        const int solid = fs_brep_add(&file, shell, progress, error);
        if (solid == 0)
            return NULL;
        parts[i] = add_part(&file, contexts, solid, quoted);
    }
    if (count > 1)
        add_assembly(&file, contexts, title, parts, gears, count);
    g_string_append(text, "ENDSEC;\nEND-ISO-10303-21;\n");
    return g_string_free_to_bytes(g_steal_pointer(&text));
}
