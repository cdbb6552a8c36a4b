test_helpers += files('cluster.c', 'lab.c')
foreach name : ['config', 'exact', 'external', 'irace', 'resume', 'slurm']
  test_programs += {'experiment/' + name: files(name + '.c')}
endforeach
