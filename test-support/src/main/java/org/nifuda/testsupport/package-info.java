/** What the tests of several modules share. */
@NullMarked
package org.nifuda.testsupport;

import org.jspecify.annotations.NullMarked;
