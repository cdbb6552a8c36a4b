foreach name : ['catalogue', 'generate', 'instance', 'verify']
  test_programs += {'problem/' + name: files(name + '.c')}
endforeach
