ui_sources = files(
  'dialogs.c',
  'layers-panel.c',
  'list-tools.c',
  'number-grid.c',
  'plot-area.c',
  'plot-card.c',
  'setting-row.c',
  'settings-page.c',
  'settings-panel.c',
  'shortcuts.c',
  'status-bar.c',
  'style.c',
  'switcher.c',
  'timeline.c',
  'view-state.c',
  'viewport-camera.c',
  'viewport-input.c',
  'viewport.c',
  'window-export.c',
  'window-files.c',
  'window-plots.c',
  'window-subject.c',
  'window-toolbar.c',
  'window.c',
)

ui_resource = static_library('ui-resource',
  gnome.compile_resources('ui-resource', 'ui.gresource.xml', c_name: 'fs_ui'),
  dependencies: gio_dep,
)

ui_deps = [document_dep, render_dep, gtk_dep]
ui_dep = declare_dependency(
  link_with: static_library('ui', ui_sources, c_args: strict_args, dependencies: ui_deps),
  link_whole: ui_resource,
  dependencies: ui_deps,
)
