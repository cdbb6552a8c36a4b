test_helpers += files('small.c')
foreach name : ['methods', 'whole']
  test_programs += {'hybrid/' + name: files(name + '.c')}
endforeach
