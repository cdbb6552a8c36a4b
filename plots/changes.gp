# Block i - 1 has a point for each instance of algorithm i.
set title "From A to B"
set xlabel "CPU time of B, over that of A"
set ylabel "Change in the mean value (%)"
set logscale x
set xrange [1.0 / reach:reach]
set yrange [-rise:rise]
if (reach < 3) { set xtics (0.4, 0.5, 0.67, 0.8, 0.9, 1, 1.1, 1.25, 1.5, 2, 2.5) }
if (reach >= 3 && reach < 30) { set xtics (0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20) }
set arrow from graph 0, first 0 to graph 1, first 0 nohead linecolor rgb grey
set arrow from first 1, graph 0 to first 1, graph 1 nohead linecolor rgb grey
set label "better and faster" at graph 0.02, graph 0.96 left textcolor rgb grey
set label "worse and slower" at graph 0.98, graph 0.05 right textcolor rgb grey

plot for [i = 1:count] data index i - 1 with points \
       pointtype mark(styles[i]) pointsize 0.8 linecolor rgb colours[i] title names[i]
