/** Where the command's words go: results, progress, errors and traces. */
@NullMarked
package org.nifuda.app.console;

import org.jspecify.annotations.NullMarked;
