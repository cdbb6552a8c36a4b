foreach name : ['methods', 'whole']
  test_programs += {'hybrid/' + name: files(name + '.c', 'small.c')}
endforeach
