# What the widgets stand on. It knows no GTK.
document_sources = files(
  'binding-cells.c',
  'binding.c',
  'document.c',
  'doorbell.c',
  'frame-formats.c',
  'frame.c',
  'job.c',
  'rescue.c',
  'thumbnails.c',
  'typed.c',
  'worker.c',
)
document_dep = declare_dependency(
  link_with: static_library('document', document_sources,
    c_args: strict_args,
    dependencies: render_dep,
  ),
  dependencies: render_dep,
)

# The verbs and the application, which stand on the widgets. With main.c they make the program.
app_sources = files(
  'application.c',
  'report-json.c',
  'verb-custom.c',
  'verb-examples.c',
  'verb-export.c',
  'verb-intend.c',
  'verb-lessons.c',
  'verb-new.c',
  'verb-remove-undercut.c',
  'verb-render.c',
  'verb-report.c',
  'verb-settings.c',
  'verb-sweep.c',
  'verb-table.c',
  'verb-window.c',
  'verb.c',
  'view-options.c',
)
