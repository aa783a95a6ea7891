#include "tests/support/programs.h"

#include <glib/gstdio.h>
#include <string.h>

#include "model/export/export.h"
#include "tests/support/formats.h"

char *exported(const FsResult *result, const char *filename, GError **error)
{
    const FsExportFormat *format = format_for(result->design, filename, NULL);
    FsExportRequest request = {.design = result->design, .result = result};
    g_assert_true(format &&
                  fs_selection_resolve(result, NULL, NULL, NULL, &request.selection, NULL));
    g_autoptr(GBytes) bytes = format->encode(&request, error);
    return bytes ? g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)) : NULL;
}

static void read_move(const char *line, Move *move)
{
    static const char letters[] = "XYZAC";
    g_auto(GStrv) words = g_strsplit(line, " ", -1);
    move->rapid = g_str_equal(words[0], "G0") || g_str_has_suffix(line, "FMAX");
    move->feed = 0;
    for (int i = 1; words[i]; i++) {
        if (g_str_equal(words[i], "R0") || g_str_equal(words[i], "FMAX"))
            continue;
        char *end = NULL;
        const double value = g_ascii_strtod(words[i] + 1, &end);
        const char *letter = strchr(letters, words[i][0]);
        g_assert_true(*end == '\0' && (letter || words[i][0] == 'F'));
        if (letter)
            move->axes[letter - letters] = letter - letters < 3 ? value : fs_radians(value);
        else
            move->feed = value;
    }
    g_assert_true(move->rapid || move->feed > 0);
}

GArray *read_program(const char *text)
{
    g_autoptr(GRegex) idle =
        g_regex_new("^(|%|\\([^()%;]*\\)|; [^~]*|(BEGIN|END) PGM [A-Z]+ MM|TOOL CALL 1 Z S\\d+|"
                    "((G(17|21|40|43|54|80|90|93|94)|M(3|5|6|30)|[TH]1|S\\d+) ?)+)$",
                    0, 0, NULL);
    GArray *moves = g_array_new(FALSE, FALSE, sizeof(Move));
    Move move = {.axes = {(double)NAN, (double)NAN, (double)NAN, (double)NAN, (double)NAN}};
    for (int number = 0; *text; number++) {
        const gsize length = strcspn(text, "\n");
        g_autofree char *whole = g_strndup(text, length);
        char *line = whole;
        text += length + 1;
        g_assert_true(g_str_is_ascii(line) && length < 100);
        if (g_ascii_isdigit(*line)) {
            g_assert_cmpint(g_ascii_strtoll(whole, &line, 10), ==, number);
            line++;
        }
        if (g_str_has_prefix(line, "G0 ") || g_str_has_prefix(line, "G1 ") ||
            g_str_has_prefix(line, "L ")) {
            read_move(line, &move);
            g_array_append_val(moves, move);
        } else if (!g_regex_match(idle, line, 0, NULL)) {
            g_error("The program has the line “%s”", line);
        }
    }
    return moves;
}

void assert_rs274_accepts(const char *text, guint feeds)
{
    g_autofree char *interpreter = g_find_program_in_path("rs274");
    if (!interpreter) {
        g_test_skip("LinuxCNC's rs274 is not installed");
        return;
    }
    g_assert_true(g_file_set_contents("program.ngc", text, -1, NULL));
    g_assert_true(g_file_set_contents("tools.tbl", "T1 P1 Z0 D1\n", -1, NULL));
    g_autofree char *home = g_get_current_dir();
    g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "HOME", home, TRUE);
    g_auto(GStrv) command = g_strsplit("rs274 -t tools.tbl -g program.ngc", " ", -1);
    g_autofree char *calls = NULL;
    int status = 0;
    g_assert_true(g_spawn_sync(NULL, command, environment, G_SPAWN_SEARCH_PATH, NULL, NULL, &calls,
                               NULL, &status, NULL));
    g_assert_cmpint(status, ==, 0);
    g_auto(GStrv) parts = g_strsplit(calls, "STRAIGHT_FEED(", -1);
    g_assert_cmpuint(g_strv_length(parts), ==, feeds + 1);
    g_assert_nonnull(strstr(calls, "PROGRAM_END"));
    g_assert_null(strstr(calls, "MESSAGE("));
}
