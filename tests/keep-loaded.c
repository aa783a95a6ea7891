/* Preloaded into the sanitized tests. On some processors Mesa's driver keeps a table in a static
 * variable, which the leak check takes for lost once the driver has been unloaded. */
int dlclose(const void *library);

int dlclose(const void *library)
{
    (void)library;
    return 0;
}
