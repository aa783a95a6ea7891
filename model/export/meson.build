model_sources += files(
  'contact-report.c',
  'contact-tables.c',
  'dimensions.c',
  'export.c',
  'nc/program.c',
  'report.c',
  'selection.c',
  'stl.c',
  'table.c',
  'tooth-tables.c',
)
