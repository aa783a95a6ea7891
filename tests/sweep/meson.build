# With no argument it is a test, which runs the first few hundred designs.
sweep = executable('sweep',
  'clearance.c',
  'judge.c',
  'judge-pictures.c',
  'judge-sheets.c',
  'judge-teeth.c',
  'rough-cut.c',
  'run.c',
  'sweep.c',
  'trial.c',
  dependencies: support_dep,
)
test('sweep', sweep, env: test_env, protocol: 'tap', timeout: 240)
