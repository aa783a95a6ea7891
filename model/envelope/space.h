/* One tooth space in one section: both profiles, trimmed by each other and by the next tooth. */
#pragma once

#include "model/envelope/profile.h"

/* Where the search for each side's foot begins: best, where it was in a section near by. */
typedef struct {
    FsParams feet[FS_SIDES];
    double angle; /* of side 0's foot about z */
} FsSeed;

/* Large: keep it on the heap, and use it for one section after another. */
typedef struct {
    FsSolver solvers[FS_SIDES];
    double pitch; /* the angle from one tooth to the next */
    double size;  /* of standard teeth */
    FsProfile profiles[FS_SIDES];
    FsStation station;
    FsSeed seed;
    int culprit; /* the side to blame for a failure, or −1 for both */
} FsSpace;

/* The sections will be those of `frame`. It and the process must outlive the space. */
FsSpace *fs_space_new(const FsProcess *process, const FsBlank *frame);

/* A space that starts from the tooth's section nearest to `face`. */
FsSpace *fs_space_new_near(const FsTooth *tooth, const FsBlank *frame, double face);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsSpace, g_free)

/* Finds the feet alone, and moves the seed to them. */
FsCutStatus fs_space_find_feet(FsSpace *space, double face, FsJet feet[FS_SIDES]);

/* Cuts the section at `face`, and moves the seed there. */
FsCutStatus fs_space_cut(FsSpace *space, double face);

/* The same, but quicker, for the next section at even steps from the last fs_space_cut. */
FsCutStatus fs_space_cut_next(FsSpace *space, double face);

/* The width of a space, in pitches, over the heights that both of its sides have. */
typedef struct {
    double bottom, middle, top;
} FsWidths;

/* How wide the section at `face` is before its sides trim each other. False if it has no two. */
bool fs_space_measure(FsSpace *space, double face, FsWidths *widths);

/* The last step of a cut: the station's root, from where the profiles begin. The blades' tips cut
 * it, or the blank's floor stops them. `open` is false if the two fillets meet. */
void fs_space_cut_root(FsSpace *space, const FsSample ends[FS_SIDES], bool open);
void fs_space_lay_floor(FsSpace *space, const FsSample ends[FS_SIDES]);

/* Where one foot lies far below the other, the tooth stands on the next space's rising root.
 * Whether the deeper side passes under it there. */
bool fs_space_root_severs(const FsSpace *space, const FsSample ends[FS_SIDES]);

/* The height of the root at any angle between the feet of the section just cut: the deeper of the
 * paths of the two tips. `feet` are the samples at which the profiles begin. */
double fs_space_root_height(const FsSpace *space, const FsSample feet[FS_SIDES], double angle);
