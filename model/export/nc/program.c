#include "model/export/nc/program.h"

#include <string.h>

enum {
    COMMENT_WIDTH = 64,
    LONGEST_NAME = 120
};

/* The greatest F that common controls take in inverse time. */
#define QUICKEST 9999.0

const FsSetting fs_nc_settings[FS_NC_SETTING_COUNT] = {
    {.key = "feed",
     .label = "Feed, mm/min",
     .symbol = "v_f",
     .help = "The speed of the tool against the work while it cuts.",
     .range = {1, 20000},
     .fallback = 300,
     .relative_reach = 0.9},
    {.key = "spindle_speed",
     .label = "Spindle speed, 1/min",
     .symbol = "n",
     .help = "The speed of the tool, which turns clockwise.",
     .type = FS_SETTING_INTEGER,
     .range = {1, 99999},
     .fallback = 1200,
     .relative_reach = 0.9},
    {.key = "clearance",
     .label = "Clearance",
     .help = "How far the tool stays from the blank in rapid moves.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.1, 1000},
     .fallback = 4,
     .reach = 6},
};

FsNcCutting fs_nc_cutting(const FsDesign *design)
{
    return (FsNcCutting){fs_design_number(design, "machine", "feed"),
                         fs_design_integer(design, "machine", "spindle_speed"),
                         fs_design_number(design, "machine", "clearance")};
}

typedef struct {
    char *comment; /* or NULL for a move */
    FsNcPosition to;
    bool rapid;
    double length;
} Block;

struct FsNcProgram {
    const char *name;
    FsNcCutting cutting;
    GArray *blocks;
};

static void clear_block(gpointer data)
{
    g_free(((Block *)data)->comment);
}

char *fs_nc_title(const FsDesign *design)
{
    g_autofree char *plain = g_str_to_ascii(fs_design_get_name(design), "C");
    return g_strdup_printf("Design: %.*s", LONGEST_NAME, plain);
}

FsNcProgram *fs_nc_program_new(const char *name, const FsDesign *design)
{
    FsNcProgram *program = g_new(FsNcProgram, 1);
    *program = (FsNcProgram){name, fs_nc_cutting(design), g_array_new(FALSE, FALSE, sizeof(Block))};
    g_array_set_clear_func(program->blocks, clear_block);
    g_autofree char *title = fs_nc_title(design);
    fs_nc_comment(program, title);
    return program;
}

void fs_nc_program_free(FsNcProgram *program)
{
    g_array_unref(program->blocks);
    g_free(program);
}

void fs_nc_comment(FsNcProgram *program, const char *text)
{
    g_array_append_vals(program->blocks, &(Block){.comment = g_strdup(text)}, 1);
}

void fs_nc_rapid(FsNcProgram *program, FsNcPosition to)
{
    g_array_append_vals(program->blocks, &(Block){.to = to, .rapid = true}, 1);
}

void fs_nc_feed(FsNcProgram *program, FsNcPosition to, double length)
{
    g_array_append_vals(program->blocks, &(Block){.to = to, .length = length}, 1);
}

void fs_nc_append_comment(GString *out, const char *open, const char *text, const char *close)
{
    g_autofree char *plain = g_strdup(text);
    g_strcanon(plain, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS " .,:+-=/", '_');
    const char *lead = "";
    for (const char *rest = plain; *rest; lead = "... ") {
        gsize length = MIN(strlen(rest), COMMENT_WIDTH);
        const char *blank = rest[length] ? g_strrstr_len(rest, (gssize)length, " ") : NULL;
        if (blank && blank > rest)
            length = (gsize)(blank - rest);
        g_string_append_printf(out, "%s%s%.*s%s\n", open, lead, (int)length, rest, close);
        rest += length + strspn(rest + length, " ");
    }
}

/* How one language spells a program. */
typedef struct {
    const char *comment_open, *comment_close;
    const char *plus; /* the sign of a positive coordinate */
    int decimals;
    void (*start)(GString *out, const FsNcProgram *program);
    void (*move)(GString *out, const FsNcProgram *program, const Block *block, const char *axes);
} Language;

static void spell_axes(GString *out, const Language *language, FsNcPosition to)
{
    const double values[] = {to.x, to.y, to.z, fs_degrees(to.a), fs_degrees(to.c)};
    g_string_truncate(out, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(values); i++) {
        if (isnan(values[i]))
            continue;
        const FsDigits number = fs_digits_fixed(values[i], language->decimals);
        g_string_append_printf(out, " %c%s%s", "XYZAC"[i],
                               number.text[0] == '-' ? "" : language->plus, number.text);
    }
}

static void spell(GString *out, const Language *language, const FsNcProgram *program)
{
    g_autoptr(GString) axes = g_string_new(NULL);
    bool started = false;
    for (guint i = 0; i < program->blocks->len; i++) {
        const Block *block = &g_array_index(program->blocks, Block, i);
        if (block->comment) {
            fs_nc_append_comment(out, language->comment_open, block->comment,
                                 language->comment_close);
            continue;
        }
        if (!started)
            language->start(out, program);
        started = true;
        spell_axes(axes, language, block->to);
        language->move(out, program, block, axes->str);
    }
}

static void start_iso(GString *out, const FsNcProgram *program)
{
    g_string_append_printf(out, "G21 G17 G40 G80 G90 G94\nG54\nT1 M6\nG43 H1\nS%d M3\nG93\n",
                           (int)program->cutting.spindle_speed);
}

static void move_iso(GString *out, const FsNcProgram *program, const Block *block, const char *axes)
{
    if (block->rapid) {
        g_string_append_printf(out, "G0%s\n", axes);
        return;
    }
    const double rate =
        program->cutting.feed / fmax(block->length, program->cutting.feed / QUICKEST);
    g_string_append_printf(out, "G1%s F%s\n", axes, fs_digits_fixed(fmax(rate, 1e-4), 4).text);
}

GBytes *fs_nc_to_iso(const FsNcProgram *program)
{
    static const Language iso = {"(", ")", "", 4, start_iso, move_iso};
    GString *out = g_string_new("%\n");
    spell(out, &iso, program);
    g_string_append(out, "G94\nM5\nM30\n%\n");
    return g_string_free_to_bytes(out);
}

static void start_heidenhain(GString *out, const FsNcProgram *program)
{
    g_string_append_printf(out, "TOOL CALL 1 Z S%d\nM3\n", (int)program->cutting.spindle_speed);
}

static void move_heidenhain(GString *out, const FsNcProgram *program, const Block *block,
                            const char *axes)
{
    if (block->rapid)
        g_string_append_printf(out, "L%s R0 FMAX\n", axes);
    else
        g_string_append_printf(out, "L%s R0 F%d\n", axes, (int)program->cutting.feed);
}

GBytes *fs_nc_to_heidenhain(const FsNcProgram *program)
{
    static const Language heidenhain = {"; ", "", "+", 4, start_heidenhain, move_heidenhain};
    g_autoptr(GString) body = g_string_new(NULL);
    g_string_append_printf(body, "BEGIN PGM %s MM\n", program->name);
    spell(body, &heidenhain, program);
    g_string_append_printf(body, "M5\nM30\nEND PGM %s MM", program->name);

    g_auto(GStrv) lines = g_strsplit(body->str, "\n", -1);
    GString *out = g_string_new(NULL);
    for (int i = 0; lines[i]; i++)
        g_string_append_printf(out, "%d %s\n", i, lines[i]);
    return g_string_free_to_bytes(out);
}
