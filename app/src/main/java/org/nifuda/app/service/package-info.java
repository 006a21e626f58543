/** The running service: its readers, their jobs and checks. It knows nothing of HTTP. */
@NullMarked
package org.nifuda.app.service;

import org.jspecify.annotations.NullMarked;
