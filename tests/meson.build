test_include = include_directories('.')
test_dependency = declare_dependency(
  include_directories: test_include,
  dependencies: spp_dependency,
  link_with: static_library(
    'support',
    'support/support.c',
    dependencies: spp_dependency,
  ),
)

test_environment = environment({
  'SPPBENCH': meson.project_build_root() / 'sppbench',
  'SPPBENCH_SOURCE': meson.project_source_root(),
})

# Each folder adds its programs: 'folder/name' -> sources.
test_programs = {'search/avl': files('search/avl.c')}
subdir('problem')
subdir('search')
subdir('hybrid')
subdir('rail')
subdir('experiment')
subdir('report')
subdir('cli')
subdir('scripts')
subdir('fuzz')

foreach path, sources : test_programs
  test(
    path,
    executable(path.underscorify(), sources, dependencies: test_dependency),
    suite: path.split('/')[0],
    protocol: 'tap',
    env: test_environment,
    depends: sppbench,
    timeout: 300,
  )
endforeach
