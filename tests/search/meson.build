# bench/aco times the engine against this, so it is compiled as src/ is.
plain_reference = declare_dependency(
  include_directories: include_directories('.'),
  link_with: static_library(
    'reference',
    'reference.c',
    'reference_packing.c',
    c_args: strict_args,
    dependencies: spp_dependency,
  ),
)

sample_sources = ['samples.c']
sample_args = []
if cc.has_header('simde/x86/avx512.h')
  sample_sources += 'emulated_avx512.c'
  # The real instructions wrap around, and SIMDe adds signed lanes with C's own operator.
  sample_args = ['-DHAVE_SIMDE', '-fwrapv', '-Wno-psabi']
endif

test_dependency = declare_dependency(
  dependencies: [test_dependency, plain_reference.partial_dependency(links: true)],
  link_with: static_library(
    'samples',
    sample_sources,
    c_args: sample_args,
    dependencies: spp_dependency,
  ),
)

foreach name : [
  'allocation',
  'colony',
  'graph',
  'grasp',
  'kernels',
  'limits',
  'local_search',
  'params',
  'same_run',
  'stores',
]
  test_programs += {'search/' + name: files(name + '.c')}
endforeach
