model_sources += files(
  'intent-figures.c',
  'knob.c',
  'remedy.c',
  'vh-check.c',
)
