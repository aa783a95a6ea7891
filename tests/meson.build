subdir('support')
subdir('fuzz')

# Under ThreadSanitizer, each function that this file defines stands in for GLib's own.
glib_order = static_library('glib-order', 'unit/glib-order.c',
  build_by_default: false,
  dependencies: glib_dep,
)
glib_order_dep = []
if get_option('b_sanitize') == 'thread'
  wraps = []
  foreach name : ['mutex_lock', 'mutex_unlock', 'cond_wait', 'cond_wait_until', 'once_init_enter',
                  'once_init_leave', 'atomic_rc_box_release_full', 'array_unref']
    wraps += '-Wl,--wrap=g_' + name
  endforeach
  glib_order_dep = declare_dependency(link_whole: glib_order, link_args: wraps)
endif

# A test program is one line: NAME stands for tests/NAME.c, beside the libraries that it needs.
test_programs = {
  'command-line': [model_dep, json_dep],
  'design-reading': model_dep,
  'design-saving': model_dep,
  'design-lists': document_dep,
  'desktop': document_dep,
  'document': document_dep,
  'fuzz/replay': fuzzed_dep,
  'lessons': model_dep,
  'values': model_dep,
  'render': [render_dep, support_dep],
  'unit/camera': [render_dep, support_dep],
  'unit/colour-scale': [render_dep, support_dep],
  'unit/exhibit': [render_dep, support_dep],
  'unit/pair-view': [render_dep, support_dep],
  'unit/plots': [render_dep],
  'unit/races': [document_dep, glib_order_dep],
  'unit/worker': [document_dep],
  'export/documents': [render_dep, support_dep],
  'export/solids': support_dep,
  'contact/analysis': support_dep,
  'contact/new-pair': support_dep,
  'contact/searches': [render_dep, support_dep],
  'families/tool': support_dep,
  'families/tool-use': support_dep,
  'families/face': support_dep,
  'families/custom': support_dep,
  'families/hobbing': support_dep,
  'families/cylindrical': support_dep,
  'families/novikov': support_dep,
  'families/hyperboloid': support_dep,
  'kernel/bevel-reference': support_dep,
  'kernel/envelope': support_dep,
  'kernel/findings': support_dep,
  'kernel/long': support_dep,
  'kernel/march': support_dep,
  'kernel/reach': support_dep,
  'kernel/simulated-cut': support_dep,
  'kernel/swath': support_dep,
}

# G_TEST_DIST finds tests/, and FLANKSCOPE is the program itself.
test_env = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'FLANKSCOPE': flankscope.full_path(),
})

# A sanitizer's exit status must differ from those that tests expect of the program. Nothing is kept
# in the user's own folders.
home = meson.current_build_dir() / 'home'
keep_loaded = shared_module('keep-loaded', 'keep-loaded.c',
  dependencies: glib_dep.partial_dependency(compile_args: true),
  override_options: ['b_sanitize=none'],
)
preload = get_option('b_sanitize').contains('address') ? {'LD_PRELOAD': keep_loaded.full_path()} : {}
add_test_setup('default', is_default: true, env: preload + {
  'XDG_CACHE_HOME': home,
  'XDG_CONFIG_HOME': home,
  'XDG_DATA_HOME': home,
  'XDG_STATE_HOME': home,
  'MESA_SHADER_CACHE_DIR': meson.current_build_dir(),
  # Tests run side by side, so the software renderer's own threads would only get in the way.
  'LP_NUM_THREADS': '0',
  # The leak check can crash on its own record of the thread storage of the GL drivers.
  'ASAN_OPTIONS': 'exitcode=99:quarantine_size_mb=16:malloc_context_size=12:intercept_tls_get_addr=0'
    + ':verify_asan_link_order=0',
  'UBSAN_OPTIONS': 'exitcode=99:print_stacktrace=1',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions="@0@"'.format(
    meson.current_source_dir() / 'leaks.supp'),
})

foreach name, deps : test_programs
  test(name, executable('test-' + name.underscorify(), name + '.c', dependencies: deps),
    depends: flankscope,
    env: test_env,
    protocol: 'tap',
    timeout: 240,
  )
endforeach

subdir('sweep')
subdir('window')
subdir('bench')
