/* Precompiled, since reading it is half the time of compiling a widget. */
#include <gtk/gtk.h>
