model_sources += files('mesh.c', 'pose.c')
