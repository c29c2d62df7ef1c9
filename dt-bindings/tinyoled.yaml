# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/tinyoled.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Small monochrome OLED panels on I2C or 4-wire SPI

maintainers:
  - tinyoled maintainers <maintainers@users.noreply.tinyoled.example>

description:
  Each compatible names a panel, that is, a glass bonded to a Solomon SSD13xx
  controller, a Sino Wealth SH110x or a CH111x. The solomon properties adapt
  the nearest panel to a glass that is not listed. Width, height and offsets
  count in the controller's RAM, before any rotation. A compatible that ends
  in generic names only the chip, and has the defaults of the ssd130x driver.

properties:
  compatible:
    enum:
      # derived: compatibles
      - chipwealth,ch1115-128x64
      - chipwealth,ch1116-128x64
      - jmd,cg-2832tswfg22
      - sinowealth,sh1106-128x32
      - sinowealth,sh1106-128x32-091
      - sinowealth,sh1106-128x64
      - sinowealth,sh1106-128x64-154
      - sinowealth,sh1106-generic
      - sinowealth,sh1107-128x128
      - sinowealth,sh1107-64x128
      - sinowealth,sh1107-80x128
      - solomon,ssd1305-128x32
      - solomon,ssd1305-128x64
      - solomon,ssd1305-generic
      - solomon,ssd1306-128x32
      - solomon,ssd1306-128x64
      - solomon,ssd1306-64x32
      - solomon,ssd1306-64x48
      - solomon,ssd1306-72x40
      - solomon,ssd1306-96x16
      - solomon,ssd1306-generic
      - solomon,ssd1307-generic
      - solomon,ssd1309-128x64
      - solomon,ssd1309-generic
      - solomon,ssd1312-128x64
      - solomon,ssd1315-128x64
      - solomon,ssd1316-128x32
      - zjy,zjy049
      # derived: end

  reg:
    maxItems: 1

  vdd-supply:
    description: Supply of the logic.

  vcc-supply:
    description:
      Supply of the OLED panel, or of the charge pump on a module that makes
      its own. Under a generic compatible without vdd-supply, it is on before
      the first command.

  vbat-supply:
    description: For generic compatibles. It is on while the driver is bound.

  pwms:
    maxItems: 1
    description: A square wave for the SSD1307.

  reset-gpios:
    maxItems: 1
    description: The RES# pin, active low. Panels may share it.

  dc-gpios:
    maxItems: 1
    description: The D/C pin, high for data. Required on SPI. Panels may share it.

  spi-max-frequency:
    description: A value above the controller's limit means that limit.

  spi-cpha: true
  spi-cpol: true

  label:
    description: Tells this panel from others, such as "front".

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    default: 0
    description: Degrees by which the panel is mounted counter-clockwise.

  tinyoled,keep-boot-logo:
    type: boolean
    description:
      Leave the boot loader's picture on the panel until a program or the
      console draws. Switched supplies then need regulator-boot-on.

  flip-horizontal:
    type: boolean
    description: Left and right are swapped as the viewer sees the panel.

  flip-vertical:
    type: boolean
    description: Top and bottom are swapped as the viewer sees the panel.

  solomon,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 132
    description: Columns of the glass.

  solomon,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 128
    description: Rows of the glass. Need not be a multiple of 8.

  solomon,col-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 131
    description: The first RAM column that the picture is written to.

  solomon,page-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15
    description: The first RAM page that the picture is written to.

  solomon,com-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 127
    description: The argument of the display offset command, D3.

  solomon,prechargep1:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 15
    description: Clocks of phase 1, the low nibble of command D9.

  solomon,prechargep2:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 15
    description: Clocks of phase 2, its high nibble.

  solomon,dclk-div:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 16
    description: Divisor of the scan clock.

  solomon,dclk-frq:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 15
    description: Step of the oscillator. Higher is faster.

  solomon,vcomh:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 255
    description: The argument of command DB, on the scale of the chip.

  solomon,external-vcc:
    type: boolean
    description: VCC comes from outside, so the charge pump stays off.

  solomon,lookup-table:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    minItems: 4
    maxItems: 4
    items:
      minimum: 31
      maximum: 63
    description: The SSD1305's four widths of the drive pulse, each less one.

  solomon,area-color-enable:
    type: boolean
    description: The SSD1305's area colour mode.

  solomon,low-power:
    type: boolean
    description: The SSD1305's low power mode.

  # The values with which the settings in sysfs start.
  # derived: setting-properties
  tinyoled,brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 255
    description: Brightness; the panel's own by default.

  tinyoled,conversion:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, threshold, luminance, dither]
    default: auto
    description: How colours become one bit.

  tinyoled,console:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 1
    default: 1
    description: Let the text console draw on the panel.

  tinyoled,threshold:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 255
    default: 128
    description: The least level that is lit, if conversion is threshold or luminance.

  tinyoled,invert:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 1
    default: 0
    description: Swap lit and dark.

  tinyoled,flip-horizontal:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 1
    default: 0
    description: Swap left and right, on top of the orientation.

  tinyoled,flip-vertical:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 1
    default: 0
    description: Swap top and bottom, on top of the orientation.

  tinyoled,refresh-interval-ms:
    minimum: 0
    maximum: 2147483647
    default: 10000
    description: Time within which commands and picture are sent again; 0 is never.

  tinyoled,idle-dim-ms:
    minimum: 0
    maximum: 2147483647
    default: 0
    description: Idle time before the panel dims; 0 is never.

  tinyoled,idle-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 255
    default: 8
    description: Brightness when dimmed.

  tinyoled,idle-sleep-ms:
    minimum: 0
    maximum: 2147483647
    default: 0
    description: Idle time before the panel sleeps; 0 is never.

  tinyoled,wake-on-change:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 1
    default: 1
    description: A changing picture ends idleness.

  tinyoled,shift-interval-ms:
    minimum: 0
    maximum: 2147483647
    default: 0
    description: Time between steps of the slow shift; 0 is off.

  tinyoled,keep-on-halt:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 1
    default: 0
    description: Leave the picture lit after poweroff.

  # derived: end

patternProperties:
  # Those of spi-peripheral-props.yaml. A reference to it would need a kernel tree.
  "^spi-(cs-high|lsb-first|cs-(setup|hold|inactive)-delay-ns)$": true
  "^spi-[rt]x-(bus-width|delay-us|lane-map)$": true

  "^solomon,(segment-no-remap|com-invdir|com-seq|com-lrremap)$":
    description: |
      How the glass is bonded. Each is a flag, as for the ssd130x driver, but
      its absence means the panel's default, and a value of 0 turns it off.
        segment-no-remap: column 0 drives SEG0, not the last segment.
        com-invdir: the COM lines are scanned in reverse.
        com-seq: the COM pins are in sequence, and do not alternate.
        com-lrremap: the halves of the COM pins are swapped.
      On the SSD1312 and SSD1316 the last two apply to the SEG pins.

required:
  - compatible
  - reg

dependencies:
  spi-max-frequency: [dc-gpios]
  spi-cpha: [spi-cpol]
  spi-cpol: [spi-cpha]

allOf:
  - if:
      properties:
        compatible:
          const: zjy,zjy049
    then:
      required:
        - dc-gpios

  - if:
      properties:
        compatible:
          const: jmd,cg-2832tswfg22
    then:
      properties:
        dc-gpios: false

  - if:
      properties:
        compatible:
          enum:
            - sinowealth,sh1107-128x128
            - sinowealth,sh1107-64x128
            - sinowealth,sh1107-80x128
    then:
      properties:
        solomon,com-lrremap: false
        solomon,com-seq: false

  - if:
      properties:
        compatible:
          const: solomon,ssd1307-generic
    then:
      required:
        - pwms

additionalProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "zjy,zjy049";
            reg = <0>;
            spi-max-frequency = <10000000>;
            dc-gpios = <&gpio 24 0>; /* active high */
            reset-gpios = <&gpio 25 1>; /* active low */
            vdd-supply = <&oled_3v3>;
            vcc-supply = <&oled_12v>;
        };
    };
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "jmd,cg-2832tswfg22";
            reg = <0x3c>;
            reset-gpios = <&gpio 4 1>; /* active low */
            vdd-supply = <&oled_3v3>;
            vcc-supply = <&oled_7v25>;
            rotation = <180>;
            label = "front";
            tinyoled,console = <0>;
            tinyoled,idle-sleep-ms = <600000>;
        };
    };
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "solomon,ssd1307-generic";
            reg = <0x3c>;
            pwms = <&pwm 0 3000>;
            vbat-supply = <&oled_3v3>;
            solomon,width = <96>;
            solomon,height = <16>;
            solomon,page-offset = <0>;
            solomon,com-invdir;
            solomon,prechargep2 = <13>;
        };

        display@3d {
            compatible = "solomon,ssd1305-generic";
            reg = <0x3d>;
            solomon,lookup-table = /bits/ 8 <63 63 63 63>;
            solomon,low-power;
        };
    };
