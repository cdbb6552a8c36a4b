library_sources += files(
  'anneal.c',
  'components.c',
  'hybrid.c',
  'net.c',
  'part.c',
  'prove.c',
  'recombine.c',
  'reduce.c',
  'tabu.c',
)
