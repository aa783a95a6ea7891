/* The blanks of a bevel or hypoid pair, by ISO 23509:2016. Index 0 is the pinion and 1 the gear. */
#pragma once

#include "model/families/bevel/bevel.h"

typedef enum {
    FS_ISO_METHOD_0, /* no offset */
    FS_ISO_METHOD_1, /* Gleason */
    FS_ISO_METHOD_2, /* Oerlikon */
    FS_ISO_METHOD_3, /* Klingelnberg */
} FsIsoMethod;

typedef struct {
    FsIsoMethod method;
    int teeth[FS_PAIR];
    double shaft_angle, offset;
    double diameter;       /* of the gear's pitch cone */
    bool diameter_is_mean; /* else it is the outer one */
    double face_width;     /* of the gear */
    double spiral_angle;
    double pinion_share; /* whose angle that is: 0 the gear's, 1 the pinion's, ½ their mean */
    double cutter_radius;
    int blade_groups; /* 0 is face milling */
} FsIsoLayout;

/* The pitch cones, which touch at the mean point. */
typedef struct {
    double pitch_angles[FS_PAIR];
    double cone_distances[FS_PAIR];
    double spiral_angles[FS_PAIR];
    double axial_offset_angle, pitch_offset_angle; /* ζm and ζmp */
    double limit_pressure_angle;
    double normal_module;
    double heel_share; /* of the gear's face that lies beyond the mean point */
} FsIsoCones;

/* Fails with FS_ERROR_SETTING if the method has no solution. */
gboolean fs_iso_cones(const FsIsoLayout *layout, FsIsoCones *cones, GError **error);

/* Of the cutter's path in the pitch plane: between the normal of the tooth line and the radius of
 * the cutter. It is 0 in face milling. */
double fs_iso_lead_angle(const FsIsoLayout *layout, const FsIsoCones *cones);

/* The gear's spiral angle at the heel. */
double fs_iso_outer_spiral_angle(const FsIsoLayout *layout, const FsIsoCones *cones);

typedef enum {
    FS_ISO_DEPTH_STANDARD,
    FS_ISO_DEPTH_DUPLEX, /* a slot of constant width */
    FS_ISO_DEPTH_UNIFORM,
} FsIsoDepth;

/* The factors are those that the standard calls data type II. */
typedef struct {
    double pressure_angles[2]; /* nominal, by FsMeshSide */
    double limit_angle_factor;
    double addendum_factor, depth_factor, clearance_factor, thickness_factor;
    double addendum_angle, dedendum_angle; /* of the gear */
    double backlash;                       /* on the gear's outer pitch circle */
} FsIsoTooth;

/* Sets the gear's addendum and dedendum angles from the rest. */
void fs_iso_taper(const FsIsoLayout *layout, const FsIsoCones *cones, FsIsoDepth depth,
                  FsIsoTooth *tooth);

typedef struct {
    FsBevelBlank blank;                   /* all but the hand */
    double addendum, dedendum, thickness; /* at the mean point; the last is normal and circular */
} FsIsoMember;

typedef struct {
    FsIsoMember members[FS_PAIR];
    double pressure_angles[2]; /* as generated, by FsMeshSide */
} FsIsoPair;

FsIsoPair fs_iso_pair(const FsIsoLayout *layout, const FsIsoCones *cones, const FsIsoTooth *tooth);
