read_once = executable('read_once', 'read_once.c', c_args: strict_args, dependencies: spp_dependency)

run_target('bench-reading', command: [find_program('measure'), sppbench, read_once])
run_target('bench-reading-largest', command: [find_program('measure'), sppbench, read_once, 'largest'])
