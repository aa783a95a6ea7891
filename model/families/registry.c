#include "model/families/bevel/bevel.h"
#include "model/families/custom/custom.h"
#include "model/families/cylindrical/cylindrical.h"
#include "model/families/face/face.h"
#include "model/families/family.h"
#include "model/families/hyperboloid/hyperboloid.h"
#include "model/families/novikov/novikov.h"
#include "model/families/tool/tool.h"

static const FsFamily *const families[] = {
    &fs_bevel_family, &fs_cylindrical_family, &fs_novikov_family,     &fs_custom_family,
    &fs_tool_family,  &fs_face_family,        &fs_hyperboloid_family, NULL,
};

const FsFamily *const *fs_families(void)
{
    return families;
}

const FsFamily *fs_family_find(const char *kind)
{
    for (const FsFamily *const *family = families; *family; family++) {
        if (g_ascii_strcasecmp((*family)->kind, kind) == 0)
            return *family;
    }
    return NULL;
}
