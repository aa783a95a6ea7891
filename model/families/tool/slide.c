#include "model/families/tool/slide.h"

FsPose fs_slide_section(const FsSlide *slide)
{
    const FsPose *frame = &slide->frame;
    return slide->transverse ? *frame
                             : (FsPose){frame->x, frame->z, fs_scale(frame->y, -1), frame->origin};
}

static FsVec3 radial_at(const FsSlide *slide, FsVec3 point)
{
    const FsVec3 arm = fs_sub(point, slide->frame.origin);
    return fs_unit(fs_add_scaled(arm, slide->frame.z, -fs_dot(arm, slide->frame.z)));
}

void fs_slide_chain(const FsSlide *slide, FsVec3 point, FsChain *chain)
{
    if (slide->rise != 0)
        fs_chain_add_linear(chain, radial_at(slide, point), (FsLaw){.sweep = slide->rise});
    if (slide->turn != 0)
        fs_chain_add_rotary(chain, slide->frame.origin, slide->frame.z,
                            (FsLaw){.sweep = slide->turn});
    if (slide->advance != 0)
        fs_chain_add_linear(chain, slide->frame.z, (FsLaw){.sweep = slide->advance});
}

FsVec3 fs_slide_carry(const FsSlide *slide, FsVec3 point, double sweep)
{
    const FsVec3 axis = slide->frame.z;
    const FsVec3 arm = fs_sub(point, slide->frame.origin);
    const double height = fs_dot(arm, axis);
    FsVec3 spoke = fs_add_scaled(arm, axis, -height);
    if (slide->rise != 0)
        spoke = fs_add_scaled(spoke, fs_unit(spoke), slide->rise * sweep);
    const double angle = slide->turn * sweep;
    spoke = fs_add_scaled(fs_scale(spoke, cos(angle)), fs_cross(axis, spoke), sin(angle));
    return fs_add_scaled(fs_add(slide->frame.origin, spoke), axis, height + slide->advance * sweep);
}
