/** The site file: what a service is to run. */
@NullMarked
package org.nifuda.app.site;

import org.jspecify.annotations.NullMarked;
