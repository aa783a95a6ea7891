model_sources += files(
  'blade.c',
  'chain.c',
  'edge-points.c',
  'edge-clip.c',
  'edge.c',
  'mesh-weld.c',
  'mesh.c',
  'polygon.c',
  'pose.c',
  'quadratic.c',
  'root.c',
  'screw.c',
)
