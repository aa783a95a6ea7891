# The model calls fs_examples_get_resource, which also keeps the linker from dropping it.
examples_resource = gnome.compile_resources('examples-resource', 'examples.gresource.xml',
  c_name: 'fs_examples',
)
examples_dep = declare_dependency(
  link_with: static_library('examples', examples_resource, dependencies: gio_dep),
  sources: examples_resource[1],
  dependencies: gio_dep,
)

install_data('icons/org.flankscope.Flankscope.svg',
  install_dir: get_option('datadir') / 'icons/hicolor/scalable/apps',
)
