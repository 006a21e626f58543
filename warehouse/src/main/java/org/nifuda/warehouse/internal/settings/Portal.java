package org.nifuda.warehouse.internal.settings;

/** A door between two zones, which gives a move its direction. */
public record Portal(String name, String inside, String outside) {}
