/* Questions put to a trimmed profile. */
#include "model/envelope/profile.h"

#include "model/geometry/root.h"

const FsPiece *fs_profile_piece(const FsProfile *profile, double height)
{
    int index = profile->count - 1;
    while (index > 0 && height < profile->pieces[index].heights.min)
        index--;
    return &profile->pieces[index];
}

bool fs_profile_sample_height(const FsProfile *profile, double height, FsSample *sample)
{
    return fs_trace_sample_height(&profile->trace, fs_profile_piece(profile, height)->places,
                                  height, sample);
}

typedef struct {
    const FsTrace *trace;
    double angle;
} Bearing;

static double angle_past(double place, gpointer data)
{
    const Bearing *bearing = data;
    FsSample sample;
    return fs_trace_sample(bearing->trace, place, &sample)
               ? fs_trace_angle(bearing->trace, sample.jet.position) - bearing->angle
               : (double)NAN;
}

bool fs_profile_sample_angle(const FsProfile *profile, double angle, double height,
                             FsSample *sample)
{
    Bearing bearing = {&profile->trace, angle};
    double place = 0;
    return fs_profile_sample_height(profile, height, sample) &&
           fs_find_root((gsl_function){angle_past, &bearing},
                        (FsRange){0, MIN(sample->place, profile->pieces[0].places.max)},
                        FS_BRACKET_TOLERANCE, &place) &&
           fs_trace_sample(&profile->trace, place, sample);
}

double fs_profile_angle(const FsProfile *profile, double height)
{
    FsSample sample;
    return fs_profile_sample_height(profile, height, &sample)
               ? fs_trace_angle(&profile->trace, sample.jet.position)
               : (double)NAN;
}

double fs_profile_rough_angle(const FsProfile *profile, double height)
{
    const FsRange places = fs_profile_piece(profile, height)->places;
    const FsNode *to = &profile->trace.nodes[MAX((int)ceil(places.max), 1)];
    while (to - 1 > &profile->trace.nodes[(int)places.min] && to[-1].height > height)
        to--;
    const FsNode *from = to - 1;
    const double rise = to->height - from->height;
    const double share = rise > 0 ? CLAMP((height - from->height) / rise, 0, 1) : 1;
    return fs_trace_angle(&profile->trace, fs_lerp(from->position, to->position, share));
}

double fs_profile_widest_angle(const FsProfile *profile)
{
    const FsTrace *trace = &profile->trace;
    FsSample tip;
    if (!fs_trace_sample(trace, profile->pieces[profile->count - 1].places.max, &tip))
        return (double)NAN;
    FsVec3 widest = tip.jet.position;
    for (int i = 0; i < tip.place; i++) {
        if (trace->turn * fs_cross(widest, trace->nodes[i].position).z > 0)
            widest = trace->nodes[i].position;
    }
    return fs_trace_angle(trace, widest);
}

void fs_profile_start_at(FsProfile *profile, const FsSample *sample)
{
    int first = 0;
    while (first < profile->count - 1 && profile->pieces[first].places.max < sample->place)
        first++;
    profile->count -= first;
    for (int i = 0; i < profile->count; i++)
        profile->pieces[i] = profile->pieces[i + first];
    profile->pieces[0].places.min = sample->place;
    profile->pieces[0].heights.min = sample->height;
}

void fs_profile_end_at(FsProfile *profile, const FsSample *sample)
{
    while (profile->count > 1 && profile->pieces[profile->count - 1].places.min > sample->place)
        profile->count--;
    profile->pieces[profile->count - 1].places.max = sample->place;
    profile->pieces[profile->count - 1].heights.max = sample->height;
}

FsBorder fs_profile_border(const FsProfile *profile)
{
    const FsTrace *trace = &profile->trace;
    for (int i = 0; i < profile->count; i++) {
        const FsRange places = profile->pieces[i].places;
        if (fs_blade_part_is_flank(fs_trace_part(trace, places.min)))
            return (FsBorder){i > 0 ? profile->pieces[i - 1].places.max : places.min, places.min, i,
                              true};
        for (int node = (int)places.min + 1; node < places.max; node++) {
            if (fs_blade_part_is_flank(fs_trace_part(trace, node)))
                return (FsBorder){node - 1, node, i, true};
        }
    }
    const double tip = profile->pieces[profile->count - 1].places.max;
    return (FsBorder){tip, tip, profile->count - 1, false};
}
