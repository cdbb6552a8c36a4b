test_programs += {
  'scripts/commands': files('commands.c', 'tree.c'),
  'scripts/completion': files('completion.c', 'tree.c'),
  'scripts/manual': files('manual.c', 'tree.c'),
  'scripts/fetch': files('fetch.c', 'server.c', 'tree.c'),
}
