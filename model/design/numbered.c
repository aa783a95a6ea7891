/* Adding, removing and reordering the sections of a numbered list. */
#include "model/design/design-private.h"
#include "model/error.h"
#include "model/families/family.h"

static gboolean check_number(const FsDesign *design, const char *section, int number,
                             GError **error)
{
    return (number >= 1 && number <= fs_design_count(design, section)) ||
           fs_fail(error, FS_ERROR_SETTING, section, "There is no [%s.%d].", section, number);
}

FsDesign *fs_design_with_added(const FsDesign *design, const char *section, GError **error)
{
    const int count = fs_design_count(design, section);
    const FsSectionName last = fs_section_name(section, count);
    const FsSectionName added = fs_section_name(section, count + 1);
    FsIni *ini = fs_ini_copy(design->ini);
    fs_ini_add_section(ini, added.text, count > 0 ? last.text : NULL);
    for (guint i = 0; count > 0 && i < design->ini->lines->len; i++) {
        const FsIniLine *line = fs_ini_line(design->ini, i);
        if (line->key && g_str_equal(line->section, last.text))
            fs_ini_set(ini, added.text, line->key, line->value);
    }
    return fs_design_from_edit(ini, design, error);
}

FsDesign *fs_design_with_removed(const FsDesign *design, const char *section, int number,
                                 GError **error)
{
    if (!check_number(design, section, number, error))
        return NULL;
    FsIni *ini = fs_ini_copy(design->ini);
    fs_ini_remove_section(ini, fs_section_name(section, number).text);
    for (int i = number; i < fs_design_count(design, section); i++)
        fs_ini_rename_section(ini, fs_section_name(section, i + 1).text,
                              fs_section_name(section, i).text);
    return fs_design_from_edit(ini, design, error);
}

FsDesign *fs_design_with_swapped(const FsDesign *design, const char *section, int first, int second,
                                 GError **error)
{
    if (!check_number(design, section, first, error) ||
        !check_number(design, section, second, error))
        return NULL;
    FsIni *ini = fs_ini_copy(design->ini);
    if (first != second)
        fs_ini_swap_sections(ini, fs_section_name(section, first).text,
                             fs_section_name(section, second).text);
    return fs_design_from_edit(ini, design, error);
}
