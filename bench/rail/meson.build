run_target(
  'bench-rail',
  command: [
    executable('rail_whole_day', 'whole_day.c', c_args: strict_args, dependencies: spp_dependency),
    sppbench,
    files('whole-day.ini'),
    meson.current_build_dir() / 'whole-day',
  ],
)
