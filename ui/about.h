#pragma once

#include <gtk/gtk.h>

/* The version, the licence, and what a report of a fault should say of the system. */
void fs_about_present(GtkWindow *parent);
