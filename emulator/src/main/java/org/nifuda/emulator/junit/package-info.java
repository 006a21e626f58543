/** The emulator in JUnit 5 tests. */
@NullMarked
package org.nifuda.emulator.junit;

import org.jspecify.annotations.NullMarked;
