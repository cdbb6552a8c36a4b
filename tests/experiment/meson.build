lab = files('lab.c', '../cli/expect.c')
foreach name : ['config', 'exact', 'external', 'irace', 'resume']
  test_programs += {'experiment/' + name: files(name + '.c') + lab}
endforeach
test_programs += {'experiment/slurm': files('slurm.c', 'cluster.c') + lab}
