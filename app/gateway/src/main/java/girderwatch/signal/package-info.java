/**
 * From readings to live stress: conversion, gauge health, filters, temperature compensation and zeroing. Internal.
 *
 * <p>{@link girderwatch.signal.Conditioner} is the way in. Every decision depends on sample counts alone, so that
 * neither the size of a block nor a restart changes a result.
 */
package girderwatch.signal;
