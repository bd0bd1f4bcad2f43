# Draws growth.csv, in the current directory, as growth.svg. `scan` is off the scale.
set terminal svg size 1200,480 font "sans-serif,13" background "white" noenhanced
set output "growth.svg"
set datafile separator ","
names = "sorting automatic heap blocked log_star log_log linear log_star_depth_2"
titles = "Comparisons Reads Nanoseconds"
columns = "3 5 6"
set linetype 1 linecolor "#888888" dashtype 2 pointtype 0
set linetype 2 linecolor "#000000" pointtype 7
set linetype 3 linecolor "#d55e00" pointtype 5
set linetype 4 linecolor "#e69f00" pointtype 9
set linetype 5 linecolor "#0072b2" pointtype 11
set linetype 6 linecolor "#009e73" pointtype 13
set linetype 7 linecolor "#cc79a7" pointtype 6
set linetype 8 linecolor "#56b4e9" pointtype 10
set xlabel "lg n"
set xtics 2 nomirror
set ytics nomirror
set yrange [0:*]
set border 3
set grid ytics linecolor "#dddddd" linetype 2 dashtype 1
unset key
set multiplot layout 1,3 margins 0.05,0.98,0.26,0.91 spacing 0.06
do for [panel = 1:3] {
  set title word(titles, panel)." per row"
  if (panel == 3) { set key at screen 0.5,0.02 center bottom vertical maxrows 2 Left reverse }
  plot for [k = 1:words(names)] "< grep ,".word(names, k).", growth.csv" \
    using 1:(column(word(columns, panel) + 0)) \
    with linespoints linetype k linewidth 2 pointsize 0.5 title word(names, k)
}
unset multiplot
