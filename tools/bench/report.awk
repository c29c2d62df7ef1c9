# SPDX-License-Identifier: GPL-2.0-only
# The benchmark's results as Markdown tables.

{
	key = $1 SUBSEP $2 SUBSEP $3
	first[key] = $4
	second[key] = $5
	# What emulation.sh records.
	if ($1 == "emulation") {
		rate[key] = $4 * 1e6 / $5
		clocks[key] = $6 / $4
		cpu_share[key] = 100 * $7 / $5
	}
	# What "oledcheck play" prints.
	if (NF == 8) {
		rate[key] = $4 * 1e6 / $5
		mean_ms[key] = $5 / $4 / 1000
		longest_ms[key] = $6 / 1000
		clocks[key] = $7 / $4
		spi_ms[key] = ($7 / 10 + $8 * 15) / $4 / 1000
	}
}

function three(values, setup, scene, format) {
	return sprintf(format " / " format " / " format, values[setup, scene, "tinyoled"],
		       values[setup, scene, "ssd130x"], values[setup, scene, "luma"])
}

function share(scene) {
	return sprintf("%.2f", clocks["100k", scene, "tinyoled"] / clocks["100k", scene, "ssd130x"])
}

function latency(setup) {
	return sprintf("%.1f / %.1f / %.1f", first[setup, "latency", "tinyoled"] / 1000,
		       first[setup, "latency", "ssd130x"] / 1000, mean_ms[setup, "status", "luma"])
}

function recovery(picture, who) {
	if (first["reset", picture, who] < 0)
		return "Not in a minute"
	return sprintf("%.2f, at most %.2f", first["reset", picture, who] / 1000,
		       second["reset", picture, who] / 1000)
}

function reset(title, picture) {
	printf "| %s | %s | %s | %s |\n", title, recovery(picture, "tinyoled"),
	       recovery(picture, "unreadable"), recovery(picture, "ssd130x")
}

# Beside ssd130x at the same size, or else at 128x64 in brackets.
function cpu_cells(arch, row,    ours, theirs, scene) {
	ours = first[arch, row, "tinyoled"]
	theirs = first[arch, row, "ssd130x"]
	if (theirs)
		return sprintf("%d / %d | %.2f", ours, theirs, ours / theirs)
	scene = row
	sub(/-.*/, "", scene)
	return sprintf("%d | (%.2f)", ours, ours / first[arch, scene, "ssd130x"])
}

function cpu(row,    title) {
	title = row
	sub(/-/, ", ", title)
	printf "| %s | %s | %s |\n", title, cpu_cells("arm64", row), cpu_cells("armhf", row)
}

function traffic(scene,    theirs) {
	theirs = first["traffic", scene, "ssd130x"]
	printf "| %s | %.2f | %.2f |\n", scene, first["traffic", scene, "tinyoled"] / theirs,
	       second["traffic", scene, "tinyoled"] / theirs
}

function emulation(scene,    ours, theirs) {
	ours = "emulation" SUBSEP scene SUBSEP "run"
	theirs = "emulation" SUBSEP scene SUBSEP "bare"
	printf "| %s | %.2f | %.1f / %.1f | %.2f | %.1f%% |\n", scene, clocks[ours] / clocks[theirs],
	       rate[ours], rate[theirs], rate[ours] / rate[theirs], cpu_share[ours]
}

END {
	print "| Scene | Traffic | Frames/s, 100 kHz | 400 kHz | 400 kHz and 40 µs | SPI, ms a frame |"
	print "| --- | --: | --- | --- | --- | --- |"
	count = split("status sprite graph steep scroll video fade noise", scenes)
	for (i = 1; i <= count; i++)
		printf "| %s | %s | %s | %s | %s | %s |\n", scenes[i], share(scenes[i]),
		       three(rate, "100k", scenes[i], "%.1f"), three(rate, "400k", scenes[i], "%.1f"),
		       three(rate, "400k-host", scenes[i], "%.1f"),
		       three(spi_ms, "spi", scenes[i], "%.2f")
	printf "| status, once a second | %s | | | | |\n", share("slow")

	print "\n| Milliseconds | 100 kHz | 400 kHz | SPI |\n| --- | --- | --- | --- |"
	printf "| Longest frame of the sprite | %s | %s | |\n",
	       three(longest_ms, "100k", "sprite", "%.0f"), three(longest_ms, "400k", "sprite", "%.0f")
	printf "| From a write of status text to the panel | %s | %s | %s |\n",
	       latency("100k"), latency("400k"), latency("spi")

	print "\n| Seconds from a silent reset to the picture | tinyoled | Its module unreadable | ssd130x |"
	print "| --- | --- | --- | --- |"
	reset("A still picture", "still")
	reset("An animation of noise", "animated")

	print "\n| Instructions a frame | arm64 | Share | armhf | Share |\n| --- | --: | --: | --: | --: |"
	cpu("noise")
	cpu("graph")
	count = split("128x32 96x96 turned R8 RGB565", variants)
	for (i = 0; i <= count; i++) {
		cpu("interface" (i ? "-" variants[i] : ""))
		cpu("photograph" (i ? "-" variants[i] : ""))
	}

	print "\n| Scene in colour | Traffic | With `dither` |\n| --- | --: | --: |"
	traffic("interface")
	traffic("photograph")
	traffic("waves")

	ours = first["python", "frame", "tinyoled"]
	theirs = first["python", "frame", "luma"]
	print "\n| CPU time, kernel included | tinyoled.device | luma.oled | Share | Drawing alone |"
	print "| --- | --: | --: | --: | --: |"
	printf "| A frame of a status screen, µs | %d | %d | %.2f | %d |\n", ours, theirs, ours / theirs,
	       second["python", "frame", "luma"]
	printf "\n`tinyoled-status` takes %.2f%% of a CPU.\n", first["python", "service", "tinyoled"] / 1e4
	print "\n| luma.oled by tinyoled-run | Traffic | Frames/s, and bare | Ratio | Its CPU share |"
	print "| --- | --: | --- | --: | --: |"
	count = split("status sprite noise", scenes)
	for (i = 1; i <= count; i++)
		emulation(scenes[i])
	printf "\nDriver memory: %d bytes.\n", first["-", "memory", "tinyoled"]
}
