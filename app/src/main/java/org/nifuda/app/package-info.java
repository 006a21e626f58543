/** The {@code nifuda} command. Its flags and output are public; its classes are not. */
@NullMarked
package org.nifuda.app;

import org.jspecify.annotations.NullMarked;
