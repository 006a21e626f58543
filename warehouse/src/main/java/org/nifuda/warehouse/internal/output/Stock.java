package org.nifuda.warehouse.internal.output;

import org.nifuda.warehouse.internal.journal.Journal;
import org.nifuda.warehouse.internal.tracking.Tracker;

/** What a site holds now, for an output that tells of more than events. */
public record Stock(Journal journal, Tracker tracker) {}
