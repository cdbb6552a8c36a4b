test_programs += {'fuzz/replay': files('replay.c', 'targets.c')}

# Links with clang only. tests/fuzz/run builds it.
executable(
  'fuzzer',
  files('fuzzer.c', 'targets.c'),
  dependencies: test_dependency,
  link_args: '-fsanitize=fuzzer',
  build_by_default: false,
)
