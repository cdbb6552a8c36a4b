test_helpers += files('made_up.c')
foreach name : ['command', 'statistics', 'tables', 'text', 'verdict']
  test_programs += {'report/' + name: files(name + '.c')}
endforeach
