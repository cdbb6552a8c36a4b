foreach name : [
  'best_packings',
  'catalogue',
  'convert',
  'generate',
  'ini',
  'instance',
  'odd',
  'reading',
  'refusals',
  'round_trip',
  'saved',
  'text',
  'verify',
]
  test_programs += {'problem/' + name: files(name + '.c')}
endforeach
