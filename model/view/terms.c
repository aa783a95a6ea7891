/* What the choices of a view are called. */
#include "model/view/view.h"

const char *const fs_section_kind_names[] = {
    [FS_SECTION_BACK_CONE] = "back-cone", [FS_SECTION_PLANE] = "plane", NULL};

const FsTerm *fs_stage_term(FsStage stage)
{
    static const FsTerm terms[FS_STAGE_COUNT] = {
        [FS_STAGE_TOOTH] = {"tooth", "Tooth", "The gear as it is cut."},
        [FS_STAGE_MACHINE] = {"machine", "Machine", "The cutter and the blank on the machine."},
        [FS_STAGE_PAIR] = {"pair", "Pair", "Both gears in mesh."},
    };
    return &terms[stage];
}

const FsTerm *fs_colouring_term(FsColouring colouring)
{
    static const FsTerm terms[FS_COLOURING_COUNT] = {
        [FS_COLOURING_GAUSSIAN] = {"gaussian", "Gaussian curvature",
                                   "K = k₁·k₂: positive on a dome, negative on a saddle."},
        [FS_COLOURING_MEAN] = {"mean", "Mean curvature", "H = (k₁ + k₂)/2."},
        [FS_COLOURING_K1] = {"k1", "Principal curvature k₁",
                             "The greatest normal curvature, positive where convex."},
        [FS_COLOURING_K2] = {"k2", "Principal curvature k₂",
                             "The least normal curvature, positive where convex."},
        [FS_COLOURING_KIND] = {"kind", "Kind of point",
                               "Elliptic, parabolic, hyperbolic or planar."},
        [FS_COLOURING_PART] = {"part", "Part of the blade",
                               "The part of the blade that cut there."},
        [FS_COLOURING_PLAIN] = {"plain", "Plain steel", "No colour map."},
    };
    return &terms[colouring];
}

const FsTerm *fs_layer_term(FsLayer layer)
{
    static const FsTerm terms[FS_LAYER_COUNT] = {
        [FS_LAYER_CUTTER] = {"cutter", "Cutter surface",
                             "The surface that the edge sweeps at the current roll."},
        [FS_LAYER_CHARACTERISTIC] = {"characteristic", "Current characteristic",
                                     "Where the cutter touches the flank at the current roll."},
        [FS_LAYER_CHARACTERISTICS] = {"characteristics", "Family of characteristics",
                                      "The lines of touch at evenly spaced rolls."},
        [FS_LAYER_NET] = {"net", "Parametric net",
                          "The curves cut by one point of the edge, and at one cutter angle."},
        [FS_LAYER_CUSP] = {"cusp", "Cusp edge",
                           "The edge of regression, where the envelope turns back on itself."},
        [FS_LAYER_FICTITIOUS] = {"fictitious", "Fictitious sheet",
                                 "The part of the envelope that the cut does not leave."},
        [FS_LAYER_UNDERCUT] = {"undercut", "Undercut boundary",
                               "Where the path of the blade's tip cuts into the flank."},
        [FS_LAYER_DIRECTIONS] = {"directions", "Principal directions",
                                 "The directions of greatest and least curvature."},
        [FS_LAYER_AXODES] = {"axodes", "Axodes and screw axis",
                             "The instantaneous axis of the relative motion, and the two surfaces "
                             "that it sweeps."},
        [FS_LAYER_PATH] = {"path", "Contact path",
                           "Where a pair of teeth touches while it carries."},
        [FS_LAYER_ELLIPSE] = {"ellipse", "Contact ellipse",
                              "Where the gap is less than the marking film, at this instant."},
    };
    return &terms[layer];
}

const FsTerm *fs_pair_colouring_term(FsPairColouring colouring)
{
    static const FsTerm terms[FS_PAIR_COLOURING_COUNT] = {
        [FS_PAIR_PATTERN] = {"pattern", "Contact pattern", "What marking compound would show."},
        [FS_PAIR_EASE_OFF] = {"ease-off", "Ease-off", "The gap to a conjugate flank."},
        [FS_PAIR_PLAIN] = {"plain", "Plain steel", "No colour map."},
    };
    return &terms[colouring];
}

const FsTerm *fs_mate_look_term(FsMateLook look)
{
    static const FsTerm terms[FS_MATE_LOOK_COUNT] = {
        [FS_MATE_SOLID] = {"solid", "Solid mate", "Both members in steel; glass in a close-up."},
        [FS_MATE_GLASS] = {"glass", "Glass mate", "The contact shows through the mate."},
        [FS_MATE_HIDDEN] = {"hidden", "Hidden mate", "One member alone."},
    };
    return &terms[look];
}

int fs_term_find(const FsTerm *terms, int count, const char *name, int otherwise)
{
    for (int i = 0; i < count; i++)
        if (g_strcmp0(terms[i].name, name) == 0)
            return i;
    return otherwise;
}
