# SPDX-License-Identifier: GPL-2.0-only
# The benchmark's results as Markdown tables.

{ value[$1, $2, $3] = $4 }

function cell(setup, scene, who) {
	return (setup, scene, who) in value ? value[setup, scene, who] : "-"
}

function rate(hz, clocks) {
	if (clocks == "-")
		return "-"
	return clocks ? sprintf(hz / clocks < 100 ? "%.1f" : "%.0f", hz / clocks) : "any"
}

function rates(setup, scene, hz) {
	return rate(hz, cell(setup, scene, "tinyoled")) " / " \
	       rate(hz, cell(setup, scene, "ssd130x")) " / " rate(hz, cell(setup, scene, "luma"))
}

function table(setup, title, is_spi,    i, scene, ours, theirs) {
	printf "\n### %s\n\n", title
	printf "| Scene | Floor | tinyoled | ssd130x | luma.oled | Share | %s |\n",
	       is_spi ? "Frames/s, 10 MHz" : "Frames/s, 100 kHz | Frames/s, 400 kHz"
	print "| --- | --: | --: | --: | --: | --: | --- |" (is_spi ? "" : " --- |")
	for (i = 1; i <= count; i++) {
		scene = scenes[i]
		ours = cell(setup, scene, "tinyoled")
		theirs = cell(setup, scene, "ssd130x")
		printf "| %-7s | %5d | %5d | %5s | %5s | %5s | %s |\n", scene,
		       value[setup, scene, "bytes"] * (is_spi ? 8 : 9), ours, theirs,
		       cell(setup, scene, "luma"), theirs == "-" ? "-" : sprintf("%.3f", ours / theirs),
		       is_spi ? rates(setup, scene, 1e7) : \
				rates(setup, scene, 1e5) " | " rates(setup, scene, 4e5)
	}
	printf "\nDriver memory: %d bytes.\n", value[setup, "-", "memory"]
}

END {
	count = split("same status corners sprite graph scroll noise fbcon", scenes)
	print "Bus clocks a frame. Share is of ssd130x; frames/s are tinyoled / ssd130x / luma.oled."
	table("i2c", "SSD1306 128x64 on I2C", 0)
	table("spi", "SSD1306 128x64 on SPI", 1)
	table("cg", "CG-2832TSWFG22 on I2C", 0)
	table("zjy", "ZJY049 on SPI", 1)

	print "\n### Instructions for a full 128x64 frame\n"
	print "| Scene | ssd130x | tinyoled, dither | Share | tinyoled, threshold | Share |"
	print "| --- | --: | --: | --: | --: | --: |"
	for (i = 1; i <= count; i++) {
		theirs = cell("cpu", scenes[i], "ssd130x")
		dither = cell("cpu", scenes[i], "dither")
		threshold = cell("cpu", scenes[i], "threshold")
		if (theirs != "-")
			printf "| %-7s | %d | %d | %.2f | %d | %.2f |\n", scenes[i], theirs,
			       dither, dither / theirs, threshold, threshold / theirs
	}
}
