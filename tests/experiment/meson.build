foreach name : ['exact', 'external']
  test_programs += {'experiment/' + name: files(name + '.c', 'lab.c', '../cli/expect.c')}
endforeach
