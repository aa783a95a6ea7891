model_sources += files('palette.c', 'view.c')
model_sources += files(
  'figure.c',
  'plot.c',
  'plots.c',
  'plots/flank-map.c',
  'plots/indicatrix.c',
  'plots/probe.c',
  'plots/section.c',
)
