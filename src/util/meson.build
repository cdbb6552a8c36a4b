library_sources += files(
  'csv.c',
  'error.c',
  'files.c',
  'ini.c',
  'json.c',
  'parse.c',
  'text.c',
)
