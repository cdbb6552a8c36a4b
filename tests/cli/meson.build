test_programs += {
  'cli/main': files('main.c', 'expect.c'),
  'cli/instances': files('instances.c', 'expect.c'),
  'cli/solve': files('solve.c', 'expect.c'),
  'cli/run': files('run.c', 'expect.c'),
}
