executable('bench', 'bench.c', 'generic.c', 'scaling.c', 'timing.c', dependencies: model_dep, build_by_default: false)
executable('window-bench', 'window.c', 'timing.c', dependencies: user_dep, build_by_default: false)
