foreach name : ['instances', 'main', 'run', 'solve']
  test_programs += {'cli/' + name: files(name + '.c')}
endforeach
