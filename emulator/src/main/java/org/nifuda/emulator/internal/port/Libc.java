package org.nifuda.emulator.internal.port;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;

/** The calls of the C library that a pty needs. Those that are not declared to throw return -1. */
interface Libc extends Library {
  int open(String path, int flags) throws LastErrorException;

  int unlockpt(int master) throws LastErrorException;

  int eventfd(int count, int flags) throws LastErrorException;

  int ioctl(int descriptor, NativeLong request, Pointer argument) throws LastErrorException;

  int poll(Pointer descriptors, NativeLong count, int millis);

  NativeLong read(int descriptor, byte[] buffer, NativeLong length);

  NativeLong write(int descriptor, byte[] buffer, NativeLong length);

  int close(int descriptor);
}
