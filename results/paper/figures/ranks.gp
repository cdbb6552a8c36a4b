# sppbench overwrites this script. To restyle it, copy it and its data to another folder.
# In its folder: gnuplot ranks.gp
# For PDF or PNG: gnuplot -e 'format="pdf"' ranks.gp
set encoding utf8
stem = "ranks"
width = 640
height = 186
count = 4
array names[4] = ["aco-1.1", "aco-1.2", "aco-1.0", "aco-2.0"]
array colours[4] = ["#e69f00", "#009e73", "#0072b2", "#d55e00"]
array styles[4] = [2, 3, 1, 4]
name_width = 56
array ranks[4] = [2.166667, 2.166667, 2.75, 2.916667]
side = 136
critical = 1.353999
last_rank = 4
groups = 1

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

# Block 0 has the mean ranks, and block 1 the groups. y counts pixels down from the axis.
set lmargin at screen across(side)
set rmargin at screen 1 - across(side)
set tmargin at screen 1 - up(100)
set bmargin at screen 0
reach = last_rank > 1 + critical ? last_rank : 1 + critical
set xrange [1:reach]
set yrange [height - 100:0]
unset border
unset tics
unset grid
unset key
unset clip

set arrow from 1, 0 to last_rank, 0 nohead linecolor rgb ink
do for [rank = 1:last_rank:1 + int((reach - 1) / 10)] {
  set arrow from rank, 0 to rank, -6 nohead linecolor rgb ink
  set label sprintf("%d", rank) at rank, -18 center
}
if (critical > 0) {
  set arrow from 1, -44 to 1 + critical, -44 heads size screen across(4), 90 linecolor rgb ink
  set label sprintf("CD = %.2f", critical) at 1, -58 left
}
set label "Mean rank" at screen 0.5, first -82 center

# The better half is named on the left, and the other on the right.
do for [i = 1:count] {
  on_left = 2 * i <= count + 1
  y = 10 * groups + 24 * (on_left ? i : count + 1 - i)
  edge = on_left ? -0.03 : 1.03
  set arrow from ranks[i], 0 to ranks[i], y nohead linewidth 1.5 linecolor rgb colours[i]
  set arrow from ranks[i], y to graph edge, first y nohead linewidth 1.5 linecolor rgb colours[i]
  name = sprintf("%s (%.2f)", names[i], ranks[i])
  if (on_left) { set label name at graph edge, first y right offset -0.5, 0 }
  if (!on_left) { set label name at graph edge, first y left offset 0.5, 0 }
}
overhang = 0.012 * (reach - 1)
do for [i = 1:groups] {
  stats [*:*] [*:*] data index 1 every ::i - 1::i - 1 using 2 name "first" nooutput
  stats [*:*] [*:*] data index 1 every ::i - 1::i - 1 using 3 name "last" nooutput
  set arrow from first_min - overhang, 2 + 10 * i to last_max + overhang, 2 + 10 * i \
    nohead front linewidth 4 linecolor rgb ink
}
plot for [i = 1:count] data index 0 every ::i - 1::i - 1 using 2:(0) \
       with points pointtype mark(styles[i]) pointsize 0.8 linecolor rgb colours[i]
