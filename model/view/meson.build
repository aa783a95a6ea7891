model_sources += files('palette.c', 'view.c')
