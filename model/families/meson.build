model_sources += files(
  'bevel/bevel.c',
  'bevel/dimension-blade.c',
  'bevel/dimension-blank.c',
  'bevel/dimension-machine.c',
  'bevel/machine-blades.c',
  'bevel/machine.c',
  'bevel/member.c',
  'bevel/process.c',
  'bevel/settings.c',
  'blade-settings.c',
  'pair-settings.c',
  'registry.c',
)
