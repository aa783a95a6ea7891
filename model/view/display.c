#include "model/view/display.h"

const FsDisplay *fs_family_display(const FsFamily *family)
{
    static const FsDisplay plain = {0};
    return family->display ? family->display : &plain;
}

const FsDisplay *fs_display_of(const FsResult *result)
{
    return fs_family_display(fs_design_get_family(result->design));
}

const FsOwnStage *fs_own_stage(const FsResult *result, FsStage stage)
{
    for (const FsOwnStage *own = fs_display_of(result)->stages; own && own->show; own++)
        if (own->stage == stage && (!own->offered || own->offered(result)))
            return own;
    return NULL;
}

const FsOwnLayer *fs_own_layer(const FsResult *result, FsLayer layer)
{
    for (const FsOwnLayer *own = fs_display_of(result)->layers; own && own->stages; own++)
        if (own->layer == layer && (!own->offered || own->offered(result)))
            return own;
    return NULL;
}

bool fs_stage_is_toothed(FsStage stage, const FsResult *result)
{
    const FsOwnStage *own = fs_own_stage(result, stage);
    return result->member_count > 0 && (!own || own->toothed);
}

const FsTerm *fs_stage_term_in(FsStage stage, const FsResult *result)
{
    const FsOwnStage *own = fs_own_stage(result, stage);
    if (own && own->term.name)
        return &own->term;
    return stage < FS_STAGE_COUNT ? fs_stage_term(stage) : NULL;
}

const FsTerm *fs_layer_term_in(FsLayer layer, const FsResult *result)
{
    const FsOwnLayer *own = fs_own_layer(result, layer);
    if (own && own->term.name)
        return &own->term;
    return layer < FS_LAYER_COUNT ? fs_layer_term(layer) : NULL;
}

FsRole fs_layer_role_in(FsLayer layer, const FsResult *result)
{
    const FsOwnLayer *own = fs_own_layer(result, layer);
    return own && own->term.name ? own->role : fs_layer_role(layer);
}

bool fs_layer_is_offered(FsLayer layer, FsStage stage, const FsResult *result)
{
    const FsOwnLayer *own = fs_own_layer(result, layer);
    if (own)
        return (own->stages & FS_ON_STAGE(stage)) != 0;
    const FsDisplay *display = fs_display_of(result);
    return layer < FS_LAYER_COUNT && (fs_layer_stages(layer) & FS_ON_STAGE(stage)) &&
           fs_stage_is_toothed(stage, result) &&
           !(display->hidden_layers && (display->hidden_layers(result) & FS_LAYER_BIT(layer)));
}

void fs_view_adopt(FsView *view, const FsFamily *family)
{
    const FsView plain = fs_view_default();
    view->colouring = fs_family_display(family)->colouring;
    for (FsLayer layer = 0; layer < FS_MAX_LAYERS; layer++)
        view->layers[layer] = plain.layers[layer];
    for (const FsOwnLayer *own = fs_family_display(family)->layers; own && own->stages; own++)
        view->layers[own->layer] = own->on;
}
