/* One pair of teeth through its mesh, and the motion of all pairs together. */
#include "model/contact/stages.h"
#include "model/geometry/root.h"

enum {
    STEPS_PER_PITCH = 16,
    MAX_STEPS = 240,
    SCAN_STEPS = 96
};

/* Radians of lead that count as none: a thousandth of a microradian. */
#define LEAD_TOLERANCE 1e-9
/* In pitches. A shorter zone is drawn out to this, so that edges carry on until the next pair does.
 */
#define LEAST_SPAN 1.4
/* Millimetres by which the gap must open along a face width for contact to be at a point. */
#define LEAST_CROWN 1e-5

static const FsTouch *step_at(const FsMeshing *meshing, int index)
{
    return &g_array_index(meshing->path, FsTouch, (guint)index);
}

FsRange fs_meshing_angles(const FsMeshing *meshing)
{
    return (FsRange){step_at(meshing, 0)->timing.angle,
                     step_at(meshing, (int)meshing->path->len - 1)->timing.angle};
}

/* The step of the path at or before an angle, but never the last, and the share beyond it. */
static int step_before(const FsMeshing *meshing, double angle, double *share)
{
    const double place =
        fs_range_share(fs_meshing_angles(meshing), angle) * (meshing->path->len - 1);
    const int index = (int)CLAMP(place, 0, meshing->path->len - 2);
    *share = place - index;
    return index;
}

/* There may be several local peaks, as when toe and heel both bear. Climbs from the best point of
 * the map, and from a known touch too if that lies elsewhere. */
static bool find_touch(const FsMeshing *meshing, double angle, const FsMeridian *known,
                       FsTouch *touch)
{
    const FsEngagement *engagement = &meshing->engagement;
    FsMeridian mapped = {0, 0};
    const bool on_line = fs_gap_best_on_line(meshing, angle, &mapped);
    const bool found = on_line && fs_touch_find(engagement, angle, mapped, touch);
    if (!known)
        return found;
    const FsRange faces = engagement->charts[FS_PINION].tooth->face;
    FsTouch other;
    if ((found &&
         fabs(touch->places[FS_PINION].face - known->face) < (faces.max - faces.min) / 8) ||
        !fs_touch_find(engagement, angle, *known, &other))
        return found;
    if (!found || other.timing.lead > touch->timing.lead + LEAD_TOLERANCE)
        *touch = other;
    return true;
}

bool fs_meshing_touch(const FsMeshing *meshing, double angle, FsTouch *touch)
{
    double share = 0;
    const int index = step_before(meshing, angle, &share);
    return find_touch(meshing, angle, &step_at(meshing, index + (share > 0.5))->places[FS_PINION],
                      touch);
}

/* A cubic through the leads and their slopes, which are the errors of the ratio. */
double fs_meshing_pair_lead(const FsMeshing *meshing, double angle)
{
    double s = 0;
    const FsTouch *from = step_at(meshing, step_before(meshing, angle, &s));
    const FsTouch *to = from + 1;
    if (s < -1e-9 || s > 1 + 1e-9)
        return -HUGE_VAL;
    const double bow = s * (1 - s) * (to->timing.angle - from->timing.angle);
    return fs_mix(from->timing.lead, to->timing.lead, s * s * (3 - 2 * s)) +
           bow * ((1 - s) * from->ratio_error - s * to->ratio_error);
}

double fs_meshing_lead(const FsMeshing *meshing, double angle, double *carrier)
{
    const double pitch = meshing->engagement.pitch;
    const FsRange angles = fs_meshing_angles(meshing);
    const double first = angle + pitch * ceil((angles.min - angle) / pitch);
    double best = -HUGE_VAL;
    double own = first;
    for (int k = 0; first + k * pitch <= angles.max; k++) {
        const double other = first + k * pitch;
        /* The cubic overshoots where conjugate flanks hand over to an edge. */
        const double lead = fmin(fs_meshing_pair_lead(meshing, other), meshing->peak.lead);
        /* Of pairs that touch alike, the one nearest the peak is said to carry. */
        const bool nearer = fabs(other - meshing->peak.angle) < fabs(own - meshing->peak.angle);
        if (lead > best + (nearer ? -LEAD_TOLERANCE : LEAD_TOLERANCE))
            own = other;
        best = MAX(best, lead);
    }
    if (carrier)
        *carrier = own;
    return best;
}

/* Adds steps on one hand of the path until the span is covered or the teeth part. */
static void extend(FsMeshing *meshing, double step, int count)
{
    for (int i = 0; i < count; i++) {
        const FsTouch *last = step_at(meshing, step < 0 ? 0 : (int)meshing->path->len - 1);
        FsTouch touch;
        if (!find_touch(meshing, last->timing.angle + step, &last->places[FS_PINION], &touch))
            return;
        g_array_insert_val(meshing->path, step < 0 ? 0 : meshing->path->len, touch);
    }
}

static bool walk_path(FsMeshing *meshing)
{
    const double pitch = meshing->engagement.pitch;
    const double span = MAX(meshing->contact_ratio, LEAST_SPAN) * pitch;
    const int half = (int)MIN(ceil(span / pitch * STEPS_PER_PITCH / 2), MAX_STEPS / 2.0);
    FsTouch touch;
    meshing->path = g_array_sized_new(FALSE, FALSE, sizeof(FsTouch), 2 * (guint)half + 1);
    if (!find_touch(meshing, fs_range_at(meshing->zone, 0.5), NULL, &touch))
        return false;
    g_array_append_val(meshing->path, touch);
    extend(meshing, span / (2 * half), half);
    extend(meshing, -span / (2 * half), half);
    const FsRange angles = fs_meshing_angles(meshing);
    return angles.max - angles.min > pitch;
}

static double ratio_error_at(double angle, gpointer data)
{
    FsTouch touch;
    return fs_meshing_touch(data, angle, &touch) ? touch.ratio_error : (double)NAN;
}

static FsTiming find_peak(FsMeshing *meshing)
{
    const int last = (int)meshing->path->len - 1;
    int top = last / 2;
    for (int i = 0; i <= last; i++) {
        if (step_at(meshing, i)->timing.lead > step_at(meshing, top)->timing.lead)
            top = i;
    }
    /* Conjugate flanks have no peak but their middle. */
    const FsTiming highest = step_at(meshing, top)->timing;
    if (highest.lead < step_at(meshing, last / 2)->timing.lead + LEAD_TOLERANCE / 10)
        return (FsTiming){step_at(meshing, last / 2)->timing.angle, highest.lead};
    const FsRange around = {step_at(meshing, MAX(top - 1, 0))->timing.angle,
                            step_at(meshing, MIN(top + 1, last))->timing.angle};
    double angle = 0;
    FsTouch touch;
    if (fs_find_root((gsl_function){ratio_error_at, meshing}, around, 1e-8, &angle) &&
        fs_meshing_touch(meshing, angle, &touch) && touch.timing.lead > highest.lead)
        return touch.timing;
    return highest;
}

static double carrier_at(const FsMeshing *meshing, double angle)
{
    double carrier = 0;
    fs_meshing_lead(meshing, angle, &carrier);
    return carrier;
}

static void take_in(FsMeshing *meshing, const FsTouch *touch, double *lowest)
{
    meshing->carrying = fs_range_with(meshing->carrying, touch->timing.angle);
    meshing->edge_contact = meshing->edge_contact || touch->edge;
    meshing->ratio_error = MAX(meshing->ratio_error, fabs(touch->ratio_error));
    meshing->sliding = MAX(meshing->sliding, touch->sliding);
    *lowest = MIN(*lowest, touch->timing.lead);
}

typedef struct {
    const FsMeshing *meshing;
    double offset; /* of one pair's own angle, in whole pitches */
    double after;  /* the last angle at which it was seen not to carry */
} Carrier;

static bool still_carries(double angle, gpointer data)
{
    Carrier *carrier = data;
    const bool carries = fabs(carrier_at(carrier->meshing, angle) - angle - carrier->offset) <
                         carrier->meshing->engagement.pitch / 2;
    if (!carries)
        carrier->after = angle;
    return carries;
}

/* Takes in the two touches at which one pair hands over to another, somewhere in `bracket`. */
static void take_in_handover(FsMeshing *meshing, FsRange bracket, double *lowest)
{
    enum {
        HALVINGS = 24
    };
    const double pitch = meshing->engagement.pitch;
    Carrier first = {meshing, carrier_at(meshing, bracket.min) - bracket.min, bracket.max};
    const double before = fs_find_border(still_carries, &first, bracket.min, bracket.max, HALVINGS);
    FsTouch touches[2];
    if (!fs_meshing_touch(meshing, carrier_at(meshing, before), &touches[0]) ||
        !fs_meshing_touch(meshing, carrier_at(meshing, first.after), &touches[1]))
        return;
    /* The cubics cross a little off the true leads: follow each along its slope to the crossing. */
    const double closing = touches[1].ratio_error - touches[0].ratio_error;
    const double apart = touches[0].timing.lead - touches[1].timing.lead;
    const double shift = fabs(apart) < closing * pitch / STEPS_PER_PITCH ? apart / closing : 0;
    for (int i = 0; i < 2; i++) {
        touches[i].timing.lead += shift * touches[i].ratio_error;
        take_in(meshing, &touches[i], lowest);
    }
}

static void measure_carrying(FsMeshing *meshing)
{
    const double pitch = meshing->engagement.pitch;
    double lowest = meshing->peak.lead;
    meshing->carrying = fs_range_with(FS_EMPTY_RANGE, meshing->peak.angle);
    for (int i = 0; i < (int)meshing->path->len; i++) {
        const FsTouch *touch = step_at(meshing, i);
        if (fabs(carrier_at(meshing, touch->timing.angle) - touch->timing.angle) < pitch / 2)
            take_in(meshing, touch, &lowest);
    }
    for (int i = 0; i < SCAN_STEPS; i++) {
        const FsRange bracket = {meshing->peak.angle + pitch * i / SCAN_STEPS,
                                 meshing->peak.angle + pitch * (i + 1) / SCAN_STEPS};
        if (fabs(carrier_at(meshing, bracket.max) - carrier_at(meshing, bracket.min)) > pitch / 2)
            take_in_handover(meshing, bracket, &lowest);
    }
    meshing->transmission_error = meshing->peak.lead - lowest;
}

static void measure_bias(FsMeshing *meshing)
{
    FsTouch from;
    FsTouch to;
    if (!fs_meshing_touch(meshing, fs_range_at(meshing->carrying, 0.25), &from) ||
        !fs_meshing_touch(meshing, fs_range_at(meshing->carrying, 0.75), &to))
        return;
    meshing->bias = fs_engagement_bias_sense(&meshing->engagement) *
                    atan2(from.places[FS_GEAR].face - to.places[FS_GEAR].face,
                          from.places[FS_GEAR].height - to.places[FS_GEAR].height);
}

bool fs_stage_follow_path(FsMeshing *meshing)
{
    if (!walk_path(meshing))
        return false;
    meshing->peak = find_peak(meshing);
    measure_carrying(meshing);
    if (!fs_meshing_touch(meshing, fs_range_at(meshing->carrying, 0.5), &meshing->middle))
        return false;
    const FsRange faces = meshing->engagement.charts[FS_GEAR].tooth->face;
    const double crown = fabs(meshing->middle.least_curvature) * pow(faces.max - faces.min, 2) / 8;
    meshing->line_contact = !meshing->middle.edge && crown < LEAST_CROWN;
    if (!meshing->line_contact)
        measure_bias(meshing);
    return true;
}

/* Turning the pinion by an angle in the drive sense turns it back by as much in the coast sense. */
double fs_stage_backlash(const FsMeshing *drive, const FsMeshing *coast)
{
    double least = HUGE_VAL;
    for (int i = 0; i < SCAN_STEPS; i++) {
        const double angle = drive->peak.angle + drive->engagement.pitch * i / SCAN_STEPS;
        least =
            MIN(least, -fs_meshing_lead(drive, angle, NULL) - fs_meshing_lead(coast, -angle, NULL));
    }
    return least;
}
