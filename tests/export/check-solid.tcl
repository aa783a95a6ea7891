# Reads a STEP file with OpenCASCADE, and prints what it finds as lines of "key value".
# Needs: step, the file's name, and points, a list of x y z to measure from the first solid's faces.
pload TOPTEST DATAEXCHANGEKERNEL
testreadstep $step whole
compound whole all
set solids [explode all so]
puts "solids [llength $solids]"
puts "shells [llength [explode whole sh]]"
puts "valid [regexp {seems to be valid} [checkshape whole]]"
regexp {MAX=([^ ]+)} [tolerance whole] -> widest
puts "tolerance $widest"
set number 0
foreach solid $solids {
    regexp {Mass :\s*(\S+).*X =\s*(\S+)\s*Y =\s*(\S+)\s*Z =\s*(\S+)} [vprops $solid 1e-5 -full] \
        -> volume x y z
    puts "volume$number $volume\nx$number $x\ny$number $y\nz$number $z"
    incr number
}

# Only faces near the points are measured against: the others would take all the time.
set boxes {}
foreach face [explode [lindex $solids 0] f] {
    bounding $face -save x0 y0 z0 x1 y1 z1 -nodraw
    lappend boxes $face [dval x0-0.01] [dval y0-0.01] [dval z0-0.01] \
        [dval x1+0.01] [dval y1+0.01] [dval z1+0.01]
}
set farthest 0
foreach {x y z} $points {
    vertex point $x $y $z
    set nearest 1e9
    foreach {face a b c d e f} $boxes {
        if {$nearest > 2e-4 && $a < $x && $x < $d && $b < $y && $y < $e && $c < $z && $z < $f} {
            distmini gap point $face
            set nearest [expr {min($nearest, [dval gap_val])}]
        }
    }
    set farthest [expr {max($farthest, $nearest)}]
}
puts "distance $farthest"
