library_sources += files(
  'aco.c',
  'aco_versions.c',
  'algorithm.c',
  'avl.c',
  'graph.c',
  'grasp.c',
  'grasp_build.c',
  'grasp_descent.c',
  'grasp_reactive.c',
  'greedy.c',
  'kernels.c',
  'kernels_portable.c',
  'local_search.c',
  'packing.c',
  'params.c',
  'pheromones.c',
  'search.c',
  'store_avl.c',
  'store_bits.c',
  'store_flat.c',
)
subdir('hybrid')

# Only these files use the wider instructions, and kernels.c asks the processor first.
if host_machine.cpu_family() == 'x86_64'
  avx2_args = ['-mavx2', '-mbmi', '-mbmi2', '-mpopcnt']
  foreach name, arguments : {'avx2': avx2_args, 'avx512': avx2_args + ['-mavx512f', '-mavx512bw']}
    library_parts += static_library(
      name,
      'kernels_' + name + '.c',
      c_args: strict_args + arguments,
      include_directories: source_include,
      dependencies: libraries,
    )
  endforeach
endif
