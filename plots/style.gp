# The style that all figures share.
if (!exists("format")) { format = "svg" }
if (format eq "svg") {
  set terminal svg size width, height dynamic noenhanced font "Arial,13" background "white"
}
if (format eq "pdf") {
  set terminal pdfcairo size width / 96.0, height / 96.0 noenhanced font "Arial,13" \
    fontscale 0.5 linewidth 0.75 pointscale 0.75
}
if (format eq "png") {
  set terminal pngcairo size 3 * width, 3 * height noenhanced font "Arial,13" \
    fontscale 2.1 linewidth 3 pointscale 2.4 dashlength 1 background "white"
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
set key Left reverse samplen 2.5 spacing 1.1

# Places in pixels, as shares of the picture.
across(pixels) = pixels / (1.0 * width)
up(pixels) = pixels / (1.0 * height)

# The label of a logarithmic time axis at 10^power seconds.
duration(power) = power < -3 ? sprintf("%d µs", 10 ** (power + 6)) : \
                  power < 0 ? sprintf("%d ms", 10 ** (power + 3)) : sprintf("%d s", 10 ** power)
