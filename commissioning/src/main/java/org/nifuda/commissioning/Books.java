package org.nifuda.commissioning;

/** A ledger, as one run of a job uses it. */
record Books(Reservations reservations, Supply supply, Witness witness) {}
