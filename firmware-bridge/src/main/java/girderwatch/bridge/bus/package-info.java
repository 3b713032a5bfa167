/** SPI, I2C and time as the drivers see them, and Pi4J behind them. Internal: not part of the documented API. */
package girderwatch.bridge.bus;
