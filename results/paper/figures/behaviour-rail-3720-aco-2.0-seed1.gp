# sppbench overwrites this script. To restyle it, copy it and its data to another folder.
# In its folder: gnuplot behaviour-rail-3720-aco-2.0-seed1.gp
# For PDF or PNG: gnuplot -e 'format="pdf"' behaviour-rail-3720-aco-2.0-seed1.gp
set encoding utf8
stem = "behaviour-rail-3720-aco-2.0-seed1"
width = 640
height = 540
title = "aco-2.0 on rail-3720, seed 1"
colour = "#d55e00"
last = 79
disturbed = 1
start = 93
known = NaN

# The style that all figures share.
if (!exists("format")) { format = "svg" }
if (format eq "svg") {
  set terminal svg size width, height dynamic noenhanced font "Arial,13" background "white"
}
if (format eq "pdf") {
  set terminal pdfcairo size width / 96.0, height / 96.0 noenhanced font "Arial,13" \
    fontscale 0.55 linewidth 1.4 pointscale 0.9
}
if (format eq "png") {
  set terminal pngcairo size 3 * width, 3 * height noenhanced font "Arial,13" \
    fontscale 2.2 linewidth 3 pointscale 3 dashlength 2 background "white"
}
if (!exists("piped")) { set output stem . "." . format }
data = stem . ".dat"

ink = "#222222"
grey = "#777777"
set border 3 linecolor rgb ink linewidth 1
set tics out nomirror scale 0.6, 0.3 textcolor rgb ink
set format "%.10g"
set style line 100 linecolor rgb "#e6e6e6" linewidth 1 dashtype solid
set grid ytics back linestyle 100
set title offset 0, -0.6
set xtics offset 0, 0.3
set xlabel offset 0, 0.8
set key Left reverse samplen 2.5 spacing 1.1

# Places in pixels, as shares of the picture.
across(pixels) = pixels / (1.0 * width)
up(pixels) = pixels / (1.0 * height)

# The label of a logarithmic time axis at 10^power seconds.
duration(power) = power < -3 ? sprintf("%d µs", 10 ** (power + 6)) : \
                  power < 0 ? sprintf("%d ms", 10 ** (power + 3)) : sprintf("%d s", 10 ** power)

# Each algorithm has its own dashes and mark as well, for print in grey.
set dashtype 1 solid
set dashtype 2 (9, 3)
set dashtype 3 (2, 3)
set dashtype 4 (9, 3, 2, 3)
set dashtype 5 (5, 3)
dashes(style) = (int(style) - 1) % 5 + 1
mark(style) = int(word("7 5 9 13 11 6 4 8 12 10", int(style)))

# A figure with a key of algorithms has it below the plot.
if (exists("key_rows")) {
  set lmargin at screen across(78)
  set rmargin at screen 1 - across(28)
  set tmargin at screen 1 - up(36)
  set bmargin at screen up(62 + 20 * key_rows)
  set key at screen 0.5, screen up(6 + 20 * key_rows) center top vertical maxrows key_rows \
    width 2 - name_width / 56.0
}
if (exists("first_power")) {
  set logscale x
  set xrange [first_s:last_s]
  set xtics (duration(first_power) 10.0 ** first_power)
  do for [power = first_power + 1:last_power] {
    set xtics add (duration(power) 10.0 ** power)
    set for [digit = 2:9] xtics add ("" digit * 10.0 ** (power - 1) 1)
  }
}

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
