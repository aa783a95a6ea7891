/* clang-tidy reads this before each file. For each of some 500 types, GLib's and GTK's headers
 * define five inline functions for g_autoptr and its kin, and walking their bodies is half of
 * clang-tidy's time. It reports nothing in them and does not follow a cleanup, so their prototypes
 * serve as well. */
#pragma GCC system_header

#define __GLIB_H_INSIDE__
#include <glib/gtypes.h>
#undef __GLIB_H_INSIDE__

#undef _GLIB_DEFINE_AUTOPTR_CLEANUP_FUNCS
#define _GLIB_DEFINE_AUTOPTR_CLEANUP_FUNCS(Type, Parent, cleanup)                                  \
    typedef Type *Type##_autoptr;                                                                  \
    typedef GList *Type##_listautoptr;                                                             \
    void glib_autoptr_cleanup_##Type(Type **);                                                     \
    void glib_listautoptr_cleanup_##Type(GList **);
