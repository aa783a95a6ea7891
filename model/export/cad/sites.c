#include "model/export/cad/sites.h"

GArray *fs_sites_new(FsRange range)
{
    const double ends[] = {range.min, range.max};
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(double)), ends, 2);
}

static guint count_below(const GArray *sites, double site)
{
    guint low = 0;
    for (guint high = sites->len; low < high;) {
        const guint middle = (low + high) / 2;
        if (g_array_index(sites, double, middle) < site)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool fs_sites_hold(const GArray *sites, double site)
{
    const guint index = count_below(sites, site);
    return index < sites->len && g_array_index(sites, double, index) == site;
}

void fs_sites_add(GArray *sites, double site)
{
    if (!fs_sites_hold(sites, site))
        g_array_insert_val(sites, count_below(sites, site), site);
}

void fs_sites_merge(GArray *sites, const GArray *others)
{
    for (int i = 0; i < (int)others->len; i++)
        fs_sites_add(sites, fs_site(others, i));
}

static double length_of(const GArray *sites, int interval)
{
    return fs_site(sites, interval + 1) - fs_site(sites, interval);
}

void fs_sites_refine(GArray *sites, const double *errors)
{
    for (int i = (int)sites->len - 2; i >= 0; i--)
        if (errors[i] > 1)
            fs_sites_add(sites, fs_halfway(fs_sites_interval(sites, i)));
    for (int i = 0; i + 2 < (int)sites->len; i++) {
        const double ratio = length_of(sites, i + 1) / length_of(sites, i);
        if (ratio < 3 && ratio > 1.0 / 3)
            continue;
        fs_sites_add(sites, fs_halfway(fs_sites_interval(sites, ratio > 1 ? i + 1 : i)));
        i = MAX(i - 2, -1);
    }
}
