/** Not public: any release may change it. */
@NullMarked
package org.nifuda.tagformat.internal;

import org.jspecify.annotations.NullMarked;
