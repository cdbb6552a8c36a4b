library_sources += files(
  'anneal.c',
  'components.c',
  'episodes.c',
  'guide_counts.c',
  'guide_scores.c',
  'hybrid.c',
  'net.c',
  'part.c',
  'prove.c',
  'recombine.c',
  'reduce.c',
  'tabu.c',
)
