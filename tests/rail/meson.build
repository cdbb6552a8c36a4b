test_programs += {
  'rail/command': files('command.c', '../cli/expect.c'),
  'rail/exhaustive': files('exhaustive.c', 'sample.c', 'junctions.c'),
  'rail/parse': files('parse.c', 'junctions.c'),
  'rail/required': files('required.c', 'junctions.c'),
  'rail/timetable': files('timetable.c', 'junctions.c'),
}
