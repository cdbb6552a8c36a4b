library_sources += files(
  'csv.c',
  'error.c',
  'files.c',
  'gzip.c',
  'ini.c',
  'json.c',
  'memory.c',
  'parse.c',
  'text.c',
)
