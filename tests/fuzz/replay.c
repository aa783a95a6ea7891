/* The fuzzer's seeds, and the inputs with which it once found a fault. */
#include "tests/fuzz/readers.h"

static void test_inputs(gconstpointer data)
{
    const FsFuzzedReader *reader = data;
    const char *path = g_test_get_filename(G_TEST_DIST, "fuzz", "inputs", reader->name, NULL);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    int count = 0;
    for (const char *name; (name = g_dir_read_name(folder)); count++) {
        g_autofree char *filename = g_build_filename(path, name, NULL);
        g_autoptr(GMappedFile) file = g_mapped_file_new(filename, FALSE, NULL);
        g_autoptr(GBytes) input = g_mapped_file_get_bytes(file);
        g_test_message("%s", name);
        reader->check(input);
    }
    g_assert_cmpint(count, >, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (const FsFuzzedReader *reader = fs_fuzzed_readers(); reader->name; reader++) {
        g_autofree char *name = g_strconcat("/replay/", reader->name, NULL);
        g_test_add_data_func(name, reader, test_inputs);
    }
    return g_test_run();
}
