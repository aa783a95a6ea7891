support_dep = declare_dependency(
  link_with: static_library('support',
    'examples.c',
    'programs.c',
    'random-bevel.c',
    'reference.c',
    'simulation.c',
    'solid-checks.c',
    dependencies: model_dep,
  ),
  dependencies: model_dep,
)
