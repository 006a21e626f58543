/** One class for each command. */
@NullMarked
package org.nifuda.app.command;

import org.jspecify.annotations.NullMarked;
