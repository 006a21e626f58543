/** The octets behind the public types, and those of HCI. Not public: any release may change it. */
@NullMarked
package org.nifuda.bleformat.internal;

import org.jspecify.annotations.NullMarked;
