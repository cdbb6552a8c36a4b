# Block 2i - 2 is the curve of algorithm i, and block 2i - 1 its end.
set title title
set ylabel "Best value so far"
set yrange [low:high]
if (by_time) {
  set xlabel "CPU time"
} else {
  set xlabel "Iteration"
  set xrange [logarithmic:last]
  if (logarithmic) { set logscale x; set format x "%g" }
  if (last < 8) { set xtics 1 }
}
set style fill transparent solid (count > 4 ? 0.1 : 0.16) noborder
set arrow from graph 0, first known to graph 1, first known nohead linecolor rgb grey dashtype 5

plot for [i = 1:count] data index 2 * i - 2 using 1:3:4 with filledcurves \
       fillcolor rgb colours[i] notitle, \
     for [i = 1:count] data index 2 * i - 2 using 1:2 with lines \
       linewidth 2 dashtype dashes(styles[i]) linecolor rgb colours[i] notitle, \
     for [i = 1:count] data index 2 * i - 1 using 1:2 with linespoints \
       linewidth 2 dashtype dashes(styles[i]) linecolor rgb colours[i] \
       pointtype mark(styles[i]) pointsize 0.8 title names[i], \
     keyentry with lines linecolor rgb grey dashtype 5 title known_name
