/** The HTTP API, its access rules, and the pages. */
@NullMarked
package org.nifuda.app.http;

import org.jspecify.annotations.NullMarked;
