library_sources += files(
  'builder.c',
  'catalogue.c',
  'formats.c',
  'generate.c',
  'instance.c',
  'lists.c',
  'orlib.c',
  'scanner.c',
  'solution.c',
  'verify.c',
  'writers.c',
)
