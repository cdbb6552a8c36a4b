# One row for each section, and one box for each block. `frame` holds the plot's left, right, top
# and bottom edges, in pixels from the top left corner.
set lmargin at screen across(frame[1])
set rmargin at screen across(frame[2])
set tmargin at screen 1 - up(frame[3])
set bmargin at screen 1 - up(frame[4])
set label title at screen across(frame[1]), screen 1 - up(18) left font ",15"
unset key

set xrange [from_s:to_s]
set x2range [from_s:to_s]
set xtics (tics[1] first_tic)
set x2tics (tics[1] first_tic) offset 0, -0.4
do for [i = 2:|tics|] {
  set xtics add (tics[i] first_tic + (i - 1) * tic_gap)
  set x2tics add (tics[i] first_tic + (i - 1) * tic_gap)
}
set border 7
set grid xtics noytics back linestyle 100 linewidth 1.5

set yrange [|sections| + 0.5:0.5]
unset ytics
set label "Occupied" at graph 1, screen 1 - up(18) right offset 7, 0 textcolor rgb grey
do for [i = 1:|sections|] {
  if (bottlenecks[i] || i % 2 == 0 && stride == 1) {
    set object rectangle from graph 0, first i - 0.5 to graph 1, first i + 0.5 behind \
      fillcolor rgb (bottlenecks[i] ? "#fde3e0" : "#f5f5f5") fillstyle solid noborder
  }
  if ((i - 1) % stride == 0) {
    colour = bottlenecks[i] ? "#b2182b" : ink
    set label sections[i] at graph 0, first i right offset -1, 0 textcolor rgb colour
    set label sprintf("%.0f%%", percents[i]) at graph 1, first i right offset 6, 0 \
      textcolor rgb colour
  }
}

do for [i = 1:|services|] {
  left = frame[1] + (i - 1) % key_columns * key_width
  down = frame[4] + 44 + (i - 1) / key_columns * 20
  set object rectangle from screen across(left), screen 1 - up(down - 6) \
    to screen across(left + 22), screen 1 - up(down + 6) \
    fillcolor rgb colours[i] fillstyle solid noborder noclip
  set label services[i] at screen across(left + 28), screen 1 - up(down) left
}
hint = !detailed ? "The other diagrams show this one part by part." : \
       "Numbers are those of the timetable. Required trains have a black outline." . \
       (margin_s > 0 ? " A pale tail is the margin." : "")
set label hint . " Bottlenecks are in red; occupation is over the whole period." \
  at screen across(frame[1]), screen up(12) left font ",11" textcolor rgb grey

half = 0.38
if (!exists("labels")) { array labels[1] = [""] }
plot data using 3:(detailed && margin_s > 0 ? $1 : NaN):3:($3 + margin_s):($1 - half):($1 + half):4 \
       with boxxyerror fillstyle transparent solid 0.3 noborder linecolor rgb variable, \
     data using 2:1:2:3:($1 - half):($1 + half):4 \
       with boxxyerror fillstyle solid noborder linecolor rgb variable, \
     data using 2:(detailed && $5 == 0 ? $1 : NaN):2:3:($1 - half):($1 + half) \
       with boxxyerror fillstyle empty linewidth 0.7 linecolor rgb "white", \
     data using 2:(detailed && $5 == 1 ? $1 : NaN):2:3:($1 - half):($1 + half) \
       with boxxyerror fillstyle empty linewidth 1.6 linecolor rgb "black", \
     data using (($2 + $3) / 2):($6 > 0 ? $1 : NaN):(labels[$6 > 0 ? int($6) : 1]):7 \
       with labels font ",10" textcolor rgb variable
