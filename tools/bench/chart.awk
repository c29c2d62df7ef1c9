# SPDX-License-Identifier: GPL-2.0-only
# The README's chart, as SVG: frames a second at 100 kHz, beside ssd130x.

# What "oledcheck play" prints: setup, scene, driver, frames, microseconds, and more.
$1 == "100k" && NF == 8 { rate[$2, $3] = $4 * 1e6 / $5 }

function text(x, y, anchor, words) {
	printf "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\">%s</text>\n", x, y, anchor, words
}

function box(x, y, width, colour) {
	printf "<rect x=\"%d\" y=\"%d\" width=\"%.1f\" height=\"%d\" fill=\"%s\"/>\n",
	       x, y, width, BAR, colour
}

function bar(y, scene, driver, colour,    width) {
	if (!((scene, driver) in rate)) {
		print "no result for " driver " on the scene " scene >"/dev/stderr"
		exit 1
	}
	width = rate[scene, driver] * SCALE
	box(LEFT, y, width, colour)
	text(LEFT + width + 6, y + BAR - 2, "start", sprintf("%.1f", rate[scene, driver]))
}

END {
	LEFT = 130; TOP = 62; BAR = 14; ROW = 40; SCALE = 7.5
	OURS = "#1668b8"; THEIRS = "#a3a9b0"
	count = split("status scroll sprite graph steep video noise", scenes)
	split("Status screen,Scrolling text,Moving sprite,Graph,Steep graph,Dithered video," \
	      "Random pixels", titles, ",")

	printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"640\" height=\"%d\"", TOP + count * ROW
	print " font-family=\"sans-serif\" font-size=\"13\" fill=\"#1f2328\">"
	print "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>"
	text(12, 22, "start", "Frames a second on a simulated SSD1306 128x64, I2C at 100 kHz (at most 60)")
	box(LEFT, 34, BAR, OURS)
	text(LEFT + 20, 46, "start", "tinyoled")
	box(LEFT + 100, 34, BAR, THEIRS)
	text(LEFT + 120, 46, "start", "mainline ssd130x")

	for (i = 1; i <= count; i++) {
		y = TOP + (i - 1) * ROW
		text(LEFT - 10, y + BAR + 5, "end", titles[i])
		bar(y, scenes[i], "tinyoled", OURS)
		bar(y + BAR + 1, scenes[i], "ssd130x", THEIRS)
	}
	print "</svg>"
}
