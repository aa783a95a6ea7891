model_sources += files(
  'knob.c',
  'remedy.c',
  'vh-check.c',
)
