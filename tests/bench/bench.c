/* Prints `name value` lines. docs/accuracy.md says what each is. */
#include "model/design/examples.h"
#include "model/families/hyperboloid/milling.h"
#include "tests/bench/generic.h"
#include "tests/bench/scaling.h"

enum {
    SINCOS_CALLS = 100000
};

static void job_member(const Subject *subject)
{
    fs_tooth_unref(fs_tooth_new(&subject->result->plan.members[0], FS_DEFAULT_GRID, NULL));
}

static void job_mounting(const Subject *subject)
{
    fs_result_unref(fs_result_new(subject->design, FS_DEFAULT_GRID, subject->result, NULL));
}

/* Moves the drive side's pattern toward the toe, and changes its length, bias and error. */
static void job_intent(const Subject *subject)
{
    const FsIntent intent = {{0.4, 0.55}, 0.45, fs_radians(30), 25e-6};
    fs_outcome_free(fs_design_get_family(subject->design)
                        ->intend(subject->result, FS_DRIVE, &intent, NULL, NULL));
}

static void job_new_pair(const Subject *subject)
{
    const FsFamily *family = fs_design_get_family(subject->design);
    g_autoptr(FsDesign) form = fs_design_new_form(family->form);
    fs_outcome_free(family->create(form, NULL, NULL));
}

static void job_toolpath(const Subject *subject)
{
    const FsEndMill mill = fs_end_mill_of(subject->design);
    fs_milling_free(fs_milling_new(subject->result->members[0], &mill));
}

/* The compiler makes one call of sincos from each pair. */
static void job_sincos(const Subject *subject)
{
    volatile double sum = subject->result->members[0]->angle;
    for (int i = 0; i < SINCOS_CALLS; i++) {
        const double angle = 2 * G_PI * i / SINCOS_CALLS;
        sum = sin(angle) + cos(angle);
    }
    (void)sum;
}

int main(void)
{
    g_auto(Subject) spiral = subject_new("spiral-13-44");
    const double member = time_job(job_member, &spiral);
    const double point = member / (FS_SIDES * FS_DEFAULT_ROWS * FS_DEFAULT_COLS);
    print_figure("member_ms", member);
    print_figure("point_cost_in_sincos", point / (time_job(job_sincos, &spiral) / SINCOS_CALLS));
    print_figure("speedup_over_generic_solver", time_job(job_generic, &spiral) / member);
    print_figure("pair_update_ms", time_job(job_update, &spiral));
    print_figure("mounting_update_ms", time_job(job_mounting, &spiral));
    print_figure("intent_ms", time_job(job_intent, &spiral));
    print_figure("new_pair_ms", time_job(job_new_pair, &spiral));

    g_auto(Subject) hyperboloid = subject_new("hyperboloid");
    print_figure("toolpath_ms", time_job(job_toolpath, &hyperboloid));

    g_auto(GStrv) examples = fs_example_names();
    for (GStrv example = examples; *example; example++) {
        g_auto(Subject) subject = subject_new(*example);
        g_autofree char *name =
            g_strdelimit(g_strconcat("update_", *example, "_ms", NULL), "-", '_');
        print_figure(name, time_job(job_update, &subject));
    }
    print_scaling(&spiral);
    return 0;
}
