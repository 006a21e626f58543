// The last minute of the figures that are polled. It outlives a page, so coming back does not empty the plots.
import { MINUTE } from "./plot.js";

/** @import { Point } from "./plot.js" */

// The service renews its counts twice a second, out of step with the polls, so one second's difference jumps.
const AVERAGED = 5000;
const LONGEST_GAP = 4000;

/** @type {Map<string, Point[]>} */
const trends = new Map();

/**
 * @param {string} key
 * @param {number | undefined} value
 */
export function note(key, value) {
  const now = performance.now();
  const points = trendOf(key).filter(([time]) => time > now - MINUTE);
  if (now - (points.at(-1)?.[0] ?? now) > LONGEST_GAP) {
    points.push([now, undefined]);
  }
  points.push([now, value]);
  trends.set(key, points);
  return points;
}

/** @param {string} key */
export function trendOf(key) {
  return trends.get(key) ?? [];
}

/**
 * Notes how fast a count grows, each second. One that falls has begun again with the service.
 * @param {string} key
 * @param {number | undefined} count
 */
export function noteRate(key, count) {
  const counts = note(`count ${key}`, count);
  const [now] = counts[counts.length - 1];
  let rate;
  let later = count;
  for (const [time, earlier] of counts.slice(0, -1).reverse()) {
    if (count === undefined || later === undefined || earlier === undefined || earlier > later || now - time > AVERAGED + 500) {
      break;
    }
    later = earlier;
    rate = now - time < 900 ? undefined : (1000 * (count - earlier)) / (now - time);
  }
  note(key, rate);
}
