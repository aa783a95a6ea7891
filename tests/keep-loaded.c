/* Preloaded into the sanitized tests. On some processors Mesa's driver keeps a table in a static
 * variable, which the leak check takes for lost once the driver has been unloaded. */
#include <glib.h>

int dlclose(gconstpointer library G_GNUC_UNUSED)
{
    return 0;
}
