package org.nifuda.emulator.internal.reader;

import java.time.Clock;
import java.util.List;
import org.nifuda.emulator.AirTime;
import org.nifuda.emulator.internal.gen2.Population;
import org.nifuda.emulator.internal.model.ReaderModel;

/**
 * What is fixed for the life of an emulated reader.
 *
 * @param utc whether it has a UTC clock, or only its uptime
 * @param reportBuffer the tag reports that it can keep unsent
 * @param terse whether reports leave out values that have not changed
 * @param fields one for each antenna
 */
public record Setup(
    ReaderModel model,
    Clock clock,
    boolean utc,
    int reportBuffer,
    AirTime airTime,
    long seed,
    boolean terse,
    List<Population> fields) {}
