run_target(
  'bench-aco',
  command: [
    executable(
      'aco_speed',
      'speed.c',
      c_args: strict_args,
      dependencies: [spp_dependency, plain_reference],
    ),
    ['--folder', configs],
  ],
)
