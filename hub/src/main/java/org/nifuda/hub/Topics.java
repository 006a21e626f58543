package org.nifuda.hub;

import java.util.List;

/** The names of the hub's topics. */
record Topics(String sightings, String events) {
  static final String USUAL_EVENTS = "nifuda.history";

  /** Returns the topic for records that are not sightings. */
  String setAside() {
    return sightings + ".set-aside";
  }

  List<String> all() {
    return List.of(sightings, events, setAside());
  }
}
