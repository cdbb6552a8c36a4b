cli_sources = files(
  'algorithms.c',
  'check.c',
  'cli.c',
  'generate.c',
  'info.c',
  'instance_options.c',
  'main.c',
  'progress.c',
  'report.c',
  'run.c',
  'solve.c',
  'solving.c',
)
