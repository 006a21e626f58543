/** Run by the build; not part of what is installed. */
@NullMarked
package org.nifuda.dist;

import org.jspecify.annotations.NullMarked;
