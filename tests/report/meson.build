test_programs += {
  'report/command': files('command.c'),
  'report/statistics': files('statistics.c'),
  'report/tables': files('made_up.c', 'tables.c'),
  'report/text': files('text.c'),
  'report/verdict': files('made_up.c', 'verdict.c'),
}
