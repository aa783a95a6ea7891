model_sources += files(
  'design.c',
  'edit.c',
  'encoding.c',
  'examples.c',
  'ini.c',
  'quantity.c',
  'reference.c',
  'schema.c',
  'validate.c',
  'value.c',
  'words.c',
)
