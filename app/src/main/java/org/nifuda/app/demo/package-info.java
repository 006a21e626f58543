/** {@code nifuda demo}: emulated readers, and what happens in front of them. */
@NullMarked
package org.nifuda.app.demo;

import org.jspecify.annotations.NullMarked;
