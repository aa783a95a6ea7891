#include "render/export/flow.h"

#include "render/lettering.h"

/* In points. */
#define PAPER ((FsVec2){595.276, 841.89})
#define MARGIN 40.0
#define GUTTER 22.0
#define WIDTH (PAPER.x - 2 * MARGIN)
#define COLUMN ((WIDTH - GUTTER) / 2)
#define BOTTOM (PAPER.y - MARGIN - 8)
#define VALUE_WIDTH 64.0
#define PLOT_HEIGHT 178.0
#define EM 7.4
#define LEADING 1.8

#define LONGEST_TITLE 160 /* characters */

static void rule(const FsFlow *flow, double left, double width, double opacity)
{
    fs_set_source(flow->page.cr, fs_role_colour(FS_ROLE_INK, FS_THEME_LIGHT), opacity);
    cairo_rectangle(flow->page.cr, left, flow->y, width, 0.4);
    cairo_fill(flow->page.cr);
}

static void begin_page(FsFlow *flow)
{
    cairo_t *cr = flow->page.cr;
    if (flow->number++ > 0)
        cairo_show_page(cr);
    const FsType small = {EM, .muted = true};
    const FsVec2 foot = {MARGIN, PAPER.y - MARGIN};
    g_autofree char *number = g_strdup_printf("Page %d", flow->number);
    fs_page_write(cr, "Flankscope " FS_VERSION, small, foot, WIDTH);
    fs_page_write(cr, number, (FsType){EM, .muted = true, .align = 1}, foot, WIDTH);

    g_autofree char *title =
        g_utf8_substring(flow->title, 0, MIN(g_utf8_strlen(flow->title, -1), LONGEST_TITLE));
    flow->y = MARGIN;
    flow->y += fs_page_write(cr, title, (FsType){flow->number == 1 ? 16 : 10, .bold = true},
                             (FsVec2){MARGIN, flow->y}, WIDTH);
    flow->y += fs_page_write(cr, flow->subtitle, small, (FsVec2){MARGIN, flow->y}, WIDTH) + 4;
    rule(flow, MARGIN, WIDTH, 1);
    flow->top = flow->y += 6;
    flow->column = 0;
}

FsFlow fs_flow_begin(const char *title, const char *subtitle)
{
    FsFlow flow = {.page = fs_page_new_pdf(PAPER, title), title, subtitle};
    begin_page(&flow);
    return flow;
}

static double left_of(int column)
{
    return MARGIN + column * (COLUMN + GUTTER);
}

/* Returns where something of that height goes. */
static FsVec2 make_room(FsFlow *flow, double height)
{
    if (flow->y + height > BOTTOM && flow->y > flow->top) {
        flow->y = flow->top;
        if (++flow->column > 1)
            begin_page(flow);
        g_autofree char *label = g_strdup_printf("%s%s%s (continued)", flow->heading,
                                                 *flow->subheading ? ": " : "", flow->subheading);
        g_autofree char *whole = g_utf8_make_valid(label, -1);
        if (*flow->heading)
            flow->y += LEADING + fs_page_write(flow->page.cr, whole, (FsType){EM, true, true, 0},
                                               (FsVec2){left_of(flow->column), flow->y}, COLUMN);
    }
    return (FsVec2){left_of(flow->column), flow->y};
}

void fs_flow_heading(FsFlow *flow, const char *text, const char *const captions[2])
{
    flow->y += flow->y > flow->top ? EM : 0;
    flow->heading[0] = flow->subheading[0] = '\0';
    const FsVec2 at = make_room(flow, 8 * EM);
    if (captions)
        g_snprintf(flow->heading, sizeof flow->heading, "%s, %s and %s", text, captions[0],
                   captions[1]);
    else
        g_strlcpy(flow->heading, text, sizeof flow->heading);
    for (int i = 0; i < 2 && captions; i++)
        fs_page_write(flow->page.cr, captions[i], (FsType){EM, .bold = true, .align = 1},
                      (FsVec2){at.x + COLUMN - (2 - i) * VALUE_WIDTH, at.y + 2}, VALUE_WIDTH);
    flow->y += fs_page_write(flow->page.cr, text, (FsType){1.3 * EM, .bold = true}, at,
                             COLUMN - (captions ? 2 * VALUE_WIDTH : 0)) +
               1;
    rule(flow, at.x, COLUMN, 0.7);
    flow->y += LEADING;
}

void fs_flow_subheading(FsFlow *flow, const char *text)
{
    flow->y += LEADING;
    flow->subheading[0] = '\0';
    const FsVec2 at = make_room(flow, 4 * EM);
    g_strlcpy(flow->subheading, text, sizeof flow->subheading);
    flow->y += fs_page_write(flow->page.cr, text, (FsType){EM, true, true, 0}, at, COLUMN) + 1;
}

void fs_flow_row(FsFlow *flow, const char *label, const char *first, const char *second)
{
    cairo_t *cr = flow->page.cr;
    const FsType figures = {EM, .align = 1};
    const char *const texts[] = {label, first, second ? second : ""};
    const bool wide = g_utf8_strlen(first, -1) > 14;
    const double widths[] = {COLUMN - (second || wide ? 2 : 1) * VALUE_WIDTH,
                             (!second && wide ? 2 : 1) * VALUE_WIDTH, VALUE_WIDTH};
    double height = 0;
    for (int i = 0; i < 3; i++)
        height = fmax(height, fs_page_measure(cr, texts[i], figures, widths[i]));
    FsVec2 at = make_room(flow, height);
    for (int i = 0; i < 3; i++) {
        fs_page_write(cr, texts[i], i > 0 ? figures : (FsType){.size = EM}, at, widths[i]);
        at.x += widths[i];
    }
    flow->y += height + LEADING / 2;
    rule(flow, left_of(flow->column), COLUMN, 0.1);
    flow->y += LEADING / 2;
}

void fs_flow_sentence(FsFlow *flow, const char *text)
{
    const FsType type = {.size = EM};
    const FsVec2 at = make_room(flow, fs_page_measure(flow->page.cr, text, type, COLUMN));
    flow->y += fs_page_write(flow->page.cr, text, type, at, COLUMN) + LEADING;
}

void fs_flow_plots(FsFlow *flow, FsPlot *const plots[2], const char *const prefixes[2])
{
    if (flow->column > 0 || flow->y + PLOT_HEIGHT > BOTTOM)
        begin_page(flow);
    for (int i = 0; i < 2 && plots[i]; i++)
        fs_page_plot(flow->page.cr, plots[i], prefixes[i],
                     (FsBox){left_of(i) - EM / 2, flow->y, COLUMN + EM, PLOT_HEIGHT}, 0.85 * EM);
    flow->top = flow->y += PLOT_HEIGHT;
}
