user_dep = declare_dependency(
  link_with: static_library('user', 'screen.c', 'user.c', dependencies: ui_dep),
  dependencies: ui_dep,
)

# Each program starts an X server of its own. The picture is tested with both kinds of OpenGL.
window_tests = {
  'controls': ['gl'],
  'export': ['gl'],
  'lecture': ['gl'],
  'no-gl': [''],
  'pair': ['gl'],
  'panel': ['gl'],
  'picture': ['gl', 'es'],
  'session': ['gl'],
  'viewport': ['gl'],
  'words': ['gl'],
}

foreach name, apis : window_tests
  program = executable('test-' + name, name + '.c', dependencies: [user_dep, support_dep])
  foreach api : apis
    test('window/' + name + (apis.length() > 1 ? '-' + api : ''), program,
      depends: flankscope,
      env: {'G_TEST_SRCDIR': meson.project_source_root() / 'tests',
            'FLANKSCOPE': flankscope.full_path(), 'FLANKSCOPE_GL': api},
      priority: 1,
      protocol: 'tap',
      timeout: 300,
    )
  endforeach
endforeach

executable('screenshots', 'screenshots.c', dependencies: user_dep, build_by_default: false)
