foreach name : [
  'catalogue',
  'generate',
  'ini',
  'instance',
  'reading',
  'refusals',
  'round_trip',
  'text',
  'verify',
]
  test_programs += {'problem/' + name: files(name + '.c')}
endforeach

# These run the program.
foreach name : ['convert', 'odd', 'saved']
  test_programs += {'problem/' + name: files(name + '.c', '../cli/expect.c')}
endforeach
