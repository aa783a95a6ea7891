model_sources += files(
  'dimensions.c',
  'export.c',
  'report.c',
  'selection.c',
  'stl.c',
  'table.c',
  'tooth-tables.c',
)
