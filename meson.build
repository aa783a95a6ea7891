project('flankscope', 'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')

add_project_arguments(
  '-DFS_VERSION="@0@"'.format(meson.project_version()),
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_72',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_72',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_6',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_6',
  '-D_POSIX_C_SOURCE=200809L',
  '-fno-math-errno',
  '-ffp-contract=fast',
  # The functions that take vectors are all inline, so how they would be passed does not matter.
  '-Wno-psabi',
  language: 'c',
)

# The program's own source is held to these; the tests take the default warnings.
strict_args = cc.get_supported_arguments(
  '-Wconversion', '-Wdouble-promotion', '-Wformat=2', '-Wmissing-prototypes',
  '-Wold-style-definition', '-Wshadow', '-Wstrict-prototypes', '-Wundef', '-Wvla',
  '-Wwrite-strings',
)

root_include = include_directories('.')
math_dep = cc.find_library('m', required: false)
glib_dep = dependency('glib-2.0', version: '>= 2.72', include_type: 'system')
gsl_dep = dependency('gsl', version: '>= 2.7', include_type: 'system')
gio_dep = dependency('gio-2.0', version: '>= 2.72', include_type: 'system')
json_dep = dependency('json-glib-1.0', version: '>= 1.6', include_type: 'system')
gtk_dep = dependency('gtk4', version: '>= 4.6', include_type: 'system')
gnome = import('gnome')

subdir('resources')
subdir('model')
subdir('shaders')
subdir('render')
subdir('app')
subdir('ui')

app_deps = [ui_dep, json_dep]
app_dep = declare_dependency(
  link_with: static_library('app', app_sources,
    c_args: [strict_args, '-DFS_LOCALEDIR="@0@"'.format(get_option('prefix') / get_option('localedir'))],
    dependencies: app_deps,
  ),
  dependencies: app_deps,
)
flankscope = executable('flankscope', 'app/main.c',
  c_args: strict_args,
  dependencies: app_dep,
  install: true,
)

subdir('resources/desktop')
subdir('resources/po')
subdir('tests')
