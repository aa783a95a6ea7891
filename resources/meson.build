# The examples are looked up in their own resource, which is never registered.
examples_resource = gnome.compile_resources('examples-resource', 'examples.gresource.xml',
  c_name: 'fs_examples',
  extra_args: '--manual-register',
)
examples_dep = declare_dependency(
  link_with: static_library('examples', examples_resource, dependencies: gio_dep),
  sources: examples_resource[1],
  dependencies: gio_dep,
)
