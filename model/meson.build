model_sources = files('error.c', 'file.c', 'parallel.c', 'progress.c', 'result.c', 'warnings.c')
subdir('geometry')
subdir('envelope')
subdir('contact')
subdir('design')
subdir('families')
subdir('search')
subdir('view')
subdir('lesson')
subdir('export')

model_deps = [examples_dep, glib_dep, gsl_dep, math_dep, dependency('threads')]
model_lib = static_library('model', model_sources,
  c_args: strict_args,
  dependencies: model_deps,
  include_directories: root_include,
)
model_dep = declare_dependency(
  link_with: model_lib,
  dependencies: model_deps,
  include_directories: root_include,
)
