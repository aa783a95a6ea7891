model_sources += files(
  'bevel/bevel.c',
  'bevel/member.c',
  'bevel/process.c',
  'bevel/settings.c',
  'blade-settings.c',
  'registry.c',
)
