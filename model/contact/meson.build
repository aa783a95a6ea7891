model_sources += files(
  'chart.c',
  'clearance.c',
  'contact.c',
  'engagement.c',
  'gaps.c',
  'path.c',
  'touch.c',
)
