library_sources += files(
  'run_csv.c',
)
