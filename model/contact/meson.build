model_sources += files(
  'aim.c',
  'chart.c',
  'clearance.c',
  'contact.c',
  'develop.c',
  'engagement.c',
  'fit.c',
  'gaps.c',
  'intent-figures.c',
  'intent.c',
  'path.c',
  'touch.c',
)
