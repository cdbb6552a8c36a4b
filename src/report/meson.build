library_sources += files(
  'gnuplot.c',
  'gnuplot_draw.c',
  'run_csv.c',
  'table.c',
  'table_latex.c',
  'table_markdown.c',
  'table_terminal.c',
  'words.c',
)
