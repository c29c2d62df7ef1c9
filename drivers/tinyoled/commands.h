/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Opcodes and arguments, for the driver and the tools. Those without a remark are
 * common to the controllers.
 */
#ifndef TINYOLED_COMMANDS_H
#define TINYOLED_COMMANDS_H

/* I2C's control byte: what follows is commands or data, up to the end or for one byte. */
#define OLED_CONTROL_COMMANDS	0x00
#define OLED_CONTROL_DATA	0x40
#define OLED_CONTROL_ONE_BYTE	0x80

#define OLED_COLUMN_LOW		0x00	/* | low nibble */
#define OLED_COLUMN_HIGH	0x10	/* | high nibble */
#define OLED_START_LINE		0x40	/* | row; not SH1107 */
#define OLED_CONTRAST		0x81
#define OLED_SEG_NORMAL		0xa0
#define OLED_SEG_REMAP		0xa1
#define OLED_SHOW_RAM		0xa4
#define OLED_ALL_ON		0xa5
#define OLED_NOT_INVERSE	0xa6
#define OLED_INVERSE		0xa7
#define OLED_MULTIPLEX		0xa8
#define OLED_DISPLAY_OFF	0xae
#define OLED_DISPLAY_ON		0xaf
#define OLED_PAGE		0xb0	/* | page */
#define OLED_COM_FORWARD	0xc0
#define OLED_COM_REVERSE	0xc8
#define OLED_COM_OFFSET		0xd3
#define OLED_CLOCK		0xd5
#define OLED_PRECHARGE		0xd9
#define OLED_COM_PINS		0xda	/* not SH1107; SEG pins on the SSD1312 and SSD1316 */
#define   OLED_COM_ALTERNATE	0x10
#define   OLED_COM_SWAP		0x20
#define OLED_VCOMH		0xdb
#define OLED_NO_OP		0xe3

/* In the status byte. */
#define OLED_STATUS_OFF		0x40

#define SSD_ADDRESSING		0x20
#define   SSD_ADDRESSING_ROWS	0x00
#define   SSD_ADDRESSING_COLUMNS 0x01
#define   SSD_ADDRESSING_PAGE	0x02
#define SSD_COLUMN_WINDOW	0x21
#define SSD_PAGE_WINDOW		0x22
#define SSD_FADE		0x23	/* SSD1306, SSD1315 */
#define SSD_SCROLL_RIGHT	0x26
#define SSD_SCROLL_LEFT		0x27
#define SSD_SCROLL_UP_RIGHT	0x29
#define SSD_SCROLL_UP_LEFT	0x2a
#define SSD_STEP_RIGHT		0x2c	/* scroll once; not on every chip */
#define SSD_STEP_LEFT		0x2d
#define SSD_SCROLL_STOP		0x2e
#define SSD_SCROLL_START	0x2f
#define SSD_PUMP		0x8d	/* SSD1306, SSD1315 */
#define   SSD_PUMP_OFF		0x10
#define   SSD_PUMP_ON		0x14
#define   SSD1312_PUMP_9V	0x72
#define   SSD1316_PUMP_7V5	0x15	/* 0x14 means 9 V on this chip */
#define SSD_SCROLL_AREA		0xa3	/* not known on the SSD1317 */
#define SSD_IREF		0xad	/* SSD1306B, SSD1315 */
#define SSD_ZOOM		0xd6	/* SSD1306, SSD1315 */
#define SSD_LOCK		0xfd	/* SSD1309, SSD1317 */
#define   SSD_UNLOCKED		0x12

#define SSD1305_BRIGHTNESS	0x82
#define SSD1305_PULSE_WIDTHS	0x91
#define SSD1305_LAST_BANKS	0x93
#define SSD1305_DIM_SETTING	0xab
#define SSD1305_SUPPLY		0xad
#define SSD1305_COLOR_MODE	0xd8
#define   SSD1305_AREA_COLOR	0x30
#define   SSD1305_LOW_POWER	0x05

#define SSD1309_GPIO		0xdc
#define SSD1317_START_LINE	0xa2

#define SH_DC_DC		0xad
#define   SH_DC_DC_OFF		0x8a
#define   SH_DC_DC_ON		0x8b
#define SH1106_PUMP_6V4		0x30
#define SH1106_PUMP_8V		0x32
#define SH1106_PUMP_9V		0x33
#define SH1107_PAGE_MODE	0x20
#define SH1107_VERTICAL_MODE	0x21
#define SH1107_START_LINE	0xdc

#define CH1115_PUMP_LEVEL_1	0x31
#define CH1115_IREF		0x82
#define CH1115_SEG_PADS		0xa2

/*
 * Sent to a controller that may be waiting for arguments. As an opcode it only
 * moves the column pointer. As an argument it is legal and harmless: page mode,
 * unlocked, low contrast, pump off (on the SSD1312 its lowest voltage, until the
 * init table follows). The no-op command E3 is neither legal nor harmless as an
 * argument, and the SSD1317 is not known to have it.
 */
#define OLED_FILLER		0x12
/* The longest argument list of any opcode: setting up a scroll. */
#define OLED_MAX_ARGS		7

#endif
