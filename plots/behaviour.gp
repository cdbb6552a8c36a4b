# Block 0 has a row for each iteration. Blocks 1 and 2 are the ants before and after local search.
set multiplot
set lmargin at screen across(78)
set rmargin at screen 1 - across(28)
set xrange [0:last + 0.5]
if (last < 8) { set xtics 1 }
before = "#b0b0b0"

set tmargin at screen 1 - up(36)
set bmargin at screen up(222)
set title title
set format x ""
set ylabel "Value"
stats data index 1 using 2 name "built" nooutput
stats data index 0 using 3 name "best" nooutput
high = known == known && known > best_max ? known : best_max
low = start < built_min ? start : built_min
margin = high - low > 1e-9 * high ? 0.04 * (high - low) : high > 0 ? 0.01 * high : 1
set yrange [low - margin:high + margin]
set key at screen 0.5, screen up(66) center top vertical maxrows 3 width 0
if (known == known) {
  set arrow 1 from graph 0, first known to graph 1, first known nohead linecolor rgb grey dashtype 5
}
# A disturbance is a line from the bottom of the plot to its top.
plot data index 0 using ($5 > 0 ? $1 : NaN):(low - margin):(0):(high - low + 2 * margin) \
       with vectors nohead linecolor rgb grey dashtype 3 notitle, \
     data index 1 with points pointtype 7 pointsize 0.3 linecolor rgb before notitle, \
     data index 2 with points pointtype 7 pointsize 0.3 linecolor rgb colour notitle, \
     keyentry with points pointtype 7 pointsize 0.6 linecolor rgb before \
       title "ant, before local search", \
     keyentry with points pointtype 7 pointsize 0.6 linecolor rgb colour \
       title "ant, after local search", \
     data index 0 using 1:2 with lines linewidth 1 linecolor rgb colour title "iteration's best", \
     data index 0 using ($0 == 0 ? 0 : $1):($0 == 0 ? start : $3) every ::0::0 \
       with points pointtype 5 pointsize 0.6 linecolor rgb ink notitle, \
     data index 0 using 1:3 with steps linewidth 2 linecolor rgb ink title "best so far", \
     keyentry with lines linecolor rgb grey dashtype 3 title disturbed ? "disturbance" : "", \
     keyentry with lines linecolor rgb grey dashtype 5 title known == known ? "best published" : ""

unset title
unset arrow
unset key
set tmargin at screen up(204)
set bmargin at screen up(122)
set format x "%.10g"
set xlabel "Iteration"
set ylabel "P"
set yrange [0:1]
set ytics 0.5
plot data index 0 using ($5 > 0 ? $1 : NaN):(0):(0):(1) \
       with vectors nohead linecolor rgb grey dashtype 3 notitle, \
     data index 0 using 1:4 with lines linewidth 1.5 linecolor rgb ink
unset multiplot
