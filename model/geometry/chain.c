#include "model/geometry/chain.h"

static void add_axis(FsChain *chain, FsAxis axis)
{
    g_return_if_fail(chain->count < FS_CHAIN_MAX_AXES);
    chain->axes[chain->count++] = axis;
}

void fs_chain_add_rotary(FsChain *chain, FsVec3 point, FsVec3 direction, FsLaw law)
{
    add_axis(chain, (FsAxis){FS_AXIS_ROTARY, fs_unit(direction), point, law});
}

void fs_chain_add_linear(FsChain *chain, FsVec3 direction, FsLaw law)
{
    add_axis(chain, (FsAxis){FS_AXIS_LINEAR, fs_unit(direction), FS_ORIGIN, law});
}

void fs_chain_add_shift(FsChain *chain, FsVec3 shift)
{
    const double length = fs_length(shift);
    fs_chain_add_linear(chain, length > 0 ? shift : FS_X_AXIS, (FsLaw){.offset = length});
}

void fs_chain_add_level_work(FsChain *chain, FsLaw turn)
{
    fs_chain_add_rotary(chain, FS_ORIGIN, FS_Y_AXIS, (FsLaw){.offset = G_PI_2});
    chain->machine_frame = chain->count;
    fs_chain_add_rotary(chain, FS_ORIGIN, FS_Y_AXIS, (FsLaw){.offset = -G_PI_2});
    fs_chain_add_rotary(chain, FS_ORIGIN, FS_Z_AXIS, turn);
}

void fs_chain_turn_work(FsChain *chain, double angle)
{
    FsAxis *last = &chain->axes[chain->count - 1];
    if (last->kind == FS_AXIS_ROTARY && fs_radius(last->direction) == 0 &&
        fs_radius(last->point) == 0)
        last->law.offset += angle * last->direction.z;
    else
        fs_chain_add_rotary(chain, FS_ORIGIN, FS_Z_AXIS, (FsLaw){.offset = angle});
}

void fs_chain_mirror(FsChain *chain)
{
    for (int i = 0; i < chain->count; i++) {
        FsAxis *axis = &chain->axes[i];
        axis->point.y = -axis->point.y;
        axis->direction.y = -axis->direction.y;
        /* A mirror reverses the sense of a turn. */
        if (axis->kind == FS_AXIS_ROTARY)
            axis->direction = fs_scale(axis->direction, -1);
    }
}

double fs_law_value(const FsLaw *law, FsMotion motion)
{
    double sum = 0;
    for (int k = FS_LAW_ORDER - 1; k >= 0; k--)
        sum = (sum + law->roll[k]) * motion.roll;
    return law->offset + law->sweep * motion.sweep + sum;
}

double fs_law_rate(const FsLaw *law, double roll)
{
    double rate = 0;
    for (int k = FS_LAW_ORDER; k > 0; k--)
        rate = rate * roll + k * law->roll[k - 1];
    return rate;
}

int fs_law_order(const FsLaw *law)
{
    int order = FS_LAW_ORDER;
    while (order > 0 && law->roll[order - 1] == 0)
        order--;
    return order;
}

FsPose fs_chain_pose(const FsChain *chain, int from, int to, FsMotion motion)
{
    FsPose pose = FS_IDENTITY;
    for (int i = MIN(from, to); i < MAX(from, to); i++) {
        const FsAxis *axis = &chain->axes[i];
        const double value = fs_law_value(&axis->law, motion);
        pose = fs_pose_compose(axis->kind == FS_AXIS_ROTARY
                                   ? fs_pose_turn(axis->point, axis->direction, value)
                                   : fs_pose_shift(fs_scale(axis->direction, value)),
                               pose);
    }
    return from <= to ? pose : fs_pose_invert(pose);
}

bool fs_chain_rolls(const FsChain *chain)
{
    for (int i = 0; i < chain->count; i++) {
        if (fs_law_order(&chain->axes[i].law) > 0)
            return true;
    }
    return false;
}

static bool same_axis(const FsAxis *a, const FsAxis *b)
{
    for (int k = 0; k < FS_LAW_ORDER; k++) {
        if (a->law.roll[k] != b->law.roll[k])
            return false;
    }
    return a->kind == b->kind && fs_same_vector(a->direction, b->direction) &&
           fs_same_vector(a->point, b->point) && a->law.offset == b->law.offset &&
           a->law.sweep == b->law.sweep;
}

bool fs_chain_equal(const FsChain *a, const FsChain *b)
{
    bool same = a->count == b->count;
    for (int i = 0; same && i < a->count; i++)
        same = same_axis(&a->axes[i], &b->axes[i]);
    return same;
}
