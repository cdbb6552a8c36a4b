foreach name : ['hybrid', 'peers', 'unseen', 'large']
  run_target('bench-' + name, command: [find_program('measure'), sppbench, name])
endforeach
