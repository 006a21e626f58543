package org.nifuda.warehouse.internal.settings;

import java.util.Set;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.output.Destination;

/**
 * An output.
 *
 * @param name what its place in the journal is kept under
 * @param events the types that it gets
 */
public record OutputSettings(String name, Set<EventType> events, Destination destination) {}
