/** What the drivers share. Not public: any release may change it. */
@NullMarked
package org.nifuda.reader.internal;

import org.jspecify.annotations.NullMarked;
