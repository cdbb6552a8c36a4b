run_target(
  'bench-runner',
  command: [
    executable('runner_scaling', 'scaling.c', c_args: strict_args, dependencies: spp_dependency),
    sppbench,
    configs,
  ],
)
