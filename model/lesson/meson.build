model_sources += files(
  'edit.c',
  'lesson.c',
  'settings.c',
  'step-design.c',
  'step.c',
)
