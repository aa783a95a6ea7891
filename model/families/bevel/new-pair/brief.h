/* The few numbers from which a new pair is made. */
#pragma once

#include "model/families/bevel/new-pair/iso.h"

/* Its one section is [pair]. */
extern const FsFamily fs_bevel_brief_form;

/* A brief, with all that it leaves open chosen. */
typedef struct {
    FsIsoLayout layout;
    FsIsoCones cones;
    FsIsoTooth tooth;
    FsIsoPair pair;
    FsHand pinion_hand;
    bool formate;
    double pattern_length;
    double transmission_error;
} FsBevelBrief;

gboolean fs_bevel_brief_read(const FsDesign *form, FsBevelBrief *brief, GError **error);

/* Settings that cut both sides of a member at once, with the spiral angle, the pressure angles and
 * the thickness of the standard at the mean point. */
gboolean fs_bevel_basic_member(const FsBevelBrief *brief, FsMate which, FsBevelMember *member,
                               GError **error);

FsOutcome *fs_bevel_create(const FsDesign *form, FsProgress *progress, GError **error);
