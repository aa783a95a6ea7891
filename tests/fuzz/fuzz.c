/* libFuzzer's way in. FLANKSCOPE_READER names the reader. */
#include <stdint.h>

#include "tests/fuzz/readers.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const FsFuzzedReader *reader = fs_fuzzed_readers();
    while (reader->name && g_strcmp0(reader->name, g_getenv("FLANKSCOPE_READER")) != 0)
        reader++;
    g_assert_nonnull(reader->name);
    g_autoptr(GBytes) input = g_bytes_new(data, size);
    reader->check(input);
    return 0;
}
