foreach name : ['external']
  test_programs += {'experiment/' + name: files(name + '.c', 'lab.c', '../cli/expect.c')}
endforeach
