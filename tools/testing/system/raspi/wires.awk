# SPDX-License-Identifier: GPL-2.0-only
# From QEMU's trace of a raspi3b to what happened on its pins, as commands for replay-guest.sh:
#   pause MICROSECONDS | line GPIO LEVEL | spi CHIP_SELECT cmd|data HEX | i2c ADDRESS BYTE...
# The registers are those of "BCM2835 ARM Peripherals", sections 6.1 and 10.5.

BEGIN {
	GPSET0 = 28; GPCLR0 = 40; SPI_FIFO = 4
	CE0 = 8; CE1 = 7; DC = 24
	# The chip selects are pulled up, and the other pins that panels use are taken to be low.
	level[CE0] = level[CE1] = 1
}

function from_hex(text,    i, value) {
	for (i = 3; i <= length(text); i++)
		value = value * 16 + index("0123456789abcdef", substr(text, i, 1)) - 1
	return value
}

function bits(value, first, count) { return int(value / 2 ^ first) % 2 ^ count }

function emit(command) {
	if (last_time && time - last_time >= 0.0001)
		printf "pause %d\n", (time - last_time) * 1e6
	last_time = time
	print command
}

# Each selected panel gets the bytes, with the D/C line as it is now.
function flush_spi(    kind) {
	kind = level[DC] ? "data" : "cmd"
	if (spi != "" && !level[CE0]) emit("spi 0 " kind " " spi)
	if (spi != "" && !level[CE1]) emit("spi 1 " kind " " spi)
	if (spi != "" && level[CE0] && level[CE1]) emit("fail SPI bytes with no chip select")
	spi = ""
}

function write_gpio(register, value,    pin, now) {
	for (pin = 0; pin < 28; pin++) {
		if (register == 4 * int(pin / 10)) is_output[pin] = bits(value, 3 * (pin % 10), 3) == 1
		if (register == GPSET0 && bits(value, pin, 1)) latch[pin] = 1
		if (register == GPCLR0 && bits(value, pin, 1)) latch[pin] = 0

		now = is_output[pin] ? latch[pin] + 0 : (pin == CE0 || pin == CE1)
		if (now != level[pin] + 0) {
			flush_spi()
			level[pin] = now
			emit("line " pin " " now)
		}
	}
}

# Each line starts with PID@SECONDS:EVENT.
{ split($1, head, /[@:]/); time = head[2] }

/name 'bcm2835_gpio'/ { write_gpio(from_hex($7) % 4096, from_hex($9)) }
/name 'bcm2835-spi'/ && from_hex($7) % 4096 == SPI_FIFO {
	spi = spi sprintf("%02x", bits(from_hex($9), 0, 8))
}

head[3] == "i2c_send" { split($2, word, /[:)]/); address = word[2]; i2c = i2c " " substr($3, 6) }
# A stop, or a repeated start.
head[3] == "i2c_event" && i2c != "" { emit("i2c " address i2c); i2c = "" }
