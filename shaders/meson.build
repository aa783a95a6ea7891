shader_resources = gnome.compile_resources('shader-resources', 'shaders.gresource.xml',
  c_name: 'fs_shaders',
)
shader_lib = static_library('shaders', shader_resources, dependencies: gio_dep)
