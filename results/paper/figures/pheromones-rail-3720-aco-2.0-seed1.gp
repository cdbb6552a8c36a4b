# sppbench overwrites this script. To restyle it, copy it and its data to another folder.
# In its folder: gnuplot pheromones-rail-3720-aco-2.0-seed1.gp
# For PDF or PNG: gnuplot -e 'format="pdf"' pheromones-rail-3720-aco-2.0-seed1.gp
set encoding utf8
stem = "pheromones-rail-3720-aco-2.0-seed1"
width = 640
height = 540
title = "aco-2.0 on rail-3720, seed 1"
colour = "#d55e00"
last = 79
disturbed = 1
step = 1
items = 3720
items_per_row = 9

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

# Block 0 has a row for each iteration, and block 1 is the map.
set multiplot
set lmargin at screen across(78)
set rmargin at screen 1 - across(96)
set xrange [0.5:last + 0.5]
if (last < 8) { set xtics 1 }

set tmargin at screen 1 - up(36)
set bmargin at screen up(212)
set title title
set format x ""
set ylabel items_per_row > 1 ? sprintf("Item (highest of each %d)", items_per_row) : "Item"
set yrange [0.5:items + 0.5]
if (items < 8) { set ytics 1 }
set border 15 front
unset grid
unset key
set palette defined (0 "#ffffff", 0.25 "#c6dbef", 0.5 "#6baed6", 0.75 "#2171b5", 1 "#08204b")
set palette maxcolors 50
set cbrange [0:1]
set cbtics 0.25
set cblabel "Pheromone"
set colorbox user origin screen 1 - across(86), screen up(212) size screen across(14), screen 1 - up(248)
plot data index 1 matrix using (1 + $1 * step):(0.5 + ($2 + 0.5) * items_per_row):($3 / 100.0) \
       with image

unset title
set border 3
set grid ytics back linestyle 100
set tmargin at screen up(194)
set bmargin at screen up(84)
set format x "%.10g"
set xlabel "Iteration"
set ylabel "Items (%)"
set yrange [0:100]
set ytics 25
set key on at screen 0.5, screen up(26) center top vertical maxrows 1 width 1
plot data index 0 using ($5 > 0 ? $1 : NaN):(0):(0):(100) \
       with vectors nohead linecolor rgb grey dashtype 3 notitle, \
     data index 0 using 1:(100.0 * $6 / items) with lines linewidth 1.5 linecolor rgb ink \
       title "near 0", \
     data index 0 using 1:(100.0 * $7 / items) with lines linewidth 2 linecolor rgb colour \
       title "near 1", \
     keyentry with lines linecolor rgb grey dashtype 3 title disturbed ? "disturbance" : ""
unset multiplot
