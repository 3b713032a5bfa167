# The serial front end. `make` builds the board's image; docs/front-end.md explains the settings.
RATE_HZ ?= 1000
BAUD ?= 500000
GAIN ?= 32
EXCITATION_VOLTS ?= 2.5
PORT ?= /dev/ttyUSB0
BUILD ?= ../target/firmware

WARNINGS = -std=c99 -Wall -Wextra -Wconversion -Werror
SETTINGS = -DF_CPU=8000000UL -DRATE_HZ=$(RATE_HZ) -DBAUD=$(BAUD)UL -DGAIN=$(GAIN) \
	'-DEXCITATION_VOLTS=(float)$(EXCITATION_VOLTS)'
SIMAVR ?= -isystem /usr/include/simavr -lsimavr

.PHONY: board flash play simulate

# Always rebuilt, since the settings may have changed.
board: | $(BUILD)
	avr-gcc -mmcu=atmega328p -O2 $(WARNINGS) -Wno-conversion $(SETTINGS) -Icore atmega328p/main.c core/*.c \
		-o $(BUILD)/front-end.elf
	avr-objcopy -O ihex $(BUILD)/front-end.elf $(BUILD)/front-end.hex
	avr-objcopy -O binary $(BUILD)/front-end.elf $(BUILD)/front-end.bin

flash: board
	avrdude -p atmega328p -c arduino -b 57600 -P $(PORT) -U flash:w:$(BUILD)/front-end.hex:i

play: | $(BUILD)
	$(CC) -O1 $(WARNINGS) -fsanitize=undefined -fsanitize-undefined-trap-on-error -Icore test/play.c core/gw_stream.c \
		-o $(BUILD)/play

simulate: | $(BUILD)
	$(CC) -O1 $(WARNINGS) -std=gnu99 -Wno-unused-parameter test/simulate.c $(SIMAVR) -o $(BUILD)/simulate

$(BUILD):
	mkdir -p $@
