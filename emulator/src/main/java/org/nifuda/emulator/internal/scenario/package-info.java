/** Scenario files and the actions that they share with the HTTP control. Not public. */
@NullMarked
package org.nifuda.emulator.internal.scenario;

import org.jspecify.annotations.NullMarked;
