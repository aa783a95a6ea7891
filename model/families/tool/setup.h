/* The part, the motion and the tool's faces, as data for the one method.
 *
 * The part's axis is z, and the tool stands toward +x. The roles of a cut are swapped: the part's
 * profile is the edge, its slide the sweep, and the chain ends in the tool's frame. */
#pragma once

#include "model/design/design.h"
#include "model/families/tool/profile.h"
#include "model/families/tool/settings.h"
#include "model/families/tool/slide.h"

/* The base point in the tool's frame, with three square unit vectors. */
typedef struct {
    FsVec3 point;
    FsVec3 out;   /* away from the part */
    FsVec3 flow;  /* the way in which the work passes the edge */
    FsVec3 along; /* the way in which the profile's y grows */
} FsToolBase;

typedef struct {
    double least;   /* that every normal of the profile reaches */
    double regular; /* from which the rack's profile has no cusp either */
    double radius;  /* in use */
} FsCentroid;

typedef struct {
    FsToolType type;
    FsVariant variant;
    FsRelief relief_kind;
    bool inside;
    bool cut_by_motion; /* the roll gives the cutting speed, and not the sweep */
    int repeats;
    double tolerance, feed_ratio;
    double distance, crossing; /* of the axes, if the tool turns */
    double relief_radius;      /* unless the relief is prismatic */
    FsVec3 drawn_base;         /* the base point in the profile's plane */
    FsCentroid centroid;       /* of a rack */

    FsPartProfile profile;
    FsSlide surface;
    FsChain chain;  /* from the profile's plane to the tool's frame */
    int part_frame; /* of that chain */

    FsToolBase base;
    FsPose rake;      /* the face is its plane z = 0, x runs into the tool and y along the edge */
    bool turned_rake; /* it slopes along the edge more by its turn than by its inclination */
    FsSlide relief;
} FsToolSetup;

/* Clear the setup whether or not this fails. */
gboolean fs_tool_setup_read(FsToolSetup *setup, const FsDesign *design, GError **error);

/* The family's `automatic`. */
double fs_tool_automatic(const FsDesign *design, const char *section, const char *key);

/* For a point that cannot be generated: fails if the cause is a base point far from the profile. */
gboolean fs_tool_check_base(const FsToolSetup *setup, int point, GError **error);

static inline bool fs_tool_has(const FsToolSetup *setup, unsigned variants)
{
    return (FS_CHOICE(setup->variant) & variants) != 0;
}

/* Whether the tool is known by its surface of revolution, and not by its relief. */
static inline bool fs_tool_is_disk(const FsToolSetup *setup)
{
    return setup->type == FS_TOOL_MILL || setup->type == FS_TOOL_WHEEL;
}

static inline bool fs_tool_is_edged(const FsToolSetup *setup)
{
    return setup->type != FS_TOOL_WHEEL;
}

FsCentroid fs_centroid_limits(const FsPartProfile *profile);
