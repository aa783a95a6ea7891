/* What a view shows of a result: a list of props in a world whose z points up. It knows nothing of
 * OpenGL or of themes. Immutable once made, and reference-counted. */
#pragma once

#include "model/view/colour-scale.h"

/* Geometry that props draw. Exhibits share a shape for as long as it does not change, and so an
 * equal pointer means equal geometry. */
typedef struct {
    FsMesh *mesh;     /* or NULL */
    GArray *shares;   /* or NULL; a double a vertex: its place on the scale, or FS_UNPAINTED */
    FsCurves *curves; /* or NULL */
} FsShape;

typedef enum {
    FS_PROP_SURFACE, /* the shape's mesh; its curves, if any, are drawn as its edges */
    FS_PROP_CURVES,
    FS_PROP_MARKERS, /* a dot on every point of the shape's curves */
    FS_PROP_LABEL,
} FsPropKind;

typedef struct {
    FsPropKind kind;
    FsRole role;
    FsShape *shape; /* NULL for a label */
    FsPose pose;    /* from the shape's frame to the world */
    int copies;     /* further copies, each turned `step` more about the shape's z */
    double step;
    double clarity; /* 0 is opaque and 1 unseen */
    double through; /* how strongly the hidden parts show, from 0 to 1 */
    double width;   /* of a curve or a marker, in logical pixels */
    bool closed;    /* the surface is never seen from behind */
    bool keyed;     /* the key names its role */
    bool pickable;  /* the shape is a sector in the work frame of `member` */
    int member;
    const char
        *text; /* of a label, which stands at the pose's origin; or a keyed prop's own name */
} FsProp;

/* What the camera takes in when it is at home. */
typedef struct {
    GArray *points; /* FsVec3, in the world: all must be in the picture */
    FsVec3 toward;  /* unit, from the subject to the eye */
    int subject;    /* differs between views that need different cameras */
} FsFraming;

typedef struct {
    FsVec3 centre;
    double radius;
} FsBall;

/* A ball that holds the points, about the middle of their box. */
FsBall fs_ball_around(const FsVec3 *points, guint count);

static inline FsBall fs_framing_ball(const FsFraming *framing)
{
    return fs_ball_around((const FsVec3 *)framing->points->data, framing->points->len);
}

typedef struct FsShelf FsShelf;

struct FsExhibit {
    FsResult *result;
    FsView view;   /* clamped to the result */
    GArray *props; /* FsProp */
    FsPose work;   /* from the work frame of the view's member to the world */
    FsFraming framing;
    FsColourScale scale;
    FsShelf *shelf; /* owns the shapes and texts */
};

/* Takes over every unchanged shape from `previous`, which may be NULL. Any thread may call it. */
FsExhibit *fs_exhibit_new(FsResult *result, const FsView *view, const FsExhibit *previous);
FsExhibit *fs_exhibit_ref(FsExhibit *exhibit);
void fs_exhibit_unref(FsExhibit *exhibit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsExhibit, fs_exhibit_unref)

static inline const FsProp *fs_exhibit_prop(const FsExhibit *exhibit, guint index)
{
    return &g_array_index(exhibit->props, FsProp, index);
}

/* From the frame of one copy of a prop to the world. Copy 0 is the first. */
FsPose fs_prop_copy_pose(const FsProp *prop, int copy);

/* The member that the view is about; NULL if the result has none. */
static inline const FsTooth *fs_exhibit_tooth(const FsExhibit *exhibit)
{
    return exhibit->result->members[exhibit->view.member];
}
