// A tune for each tone: rising is good, low and falling is not.

/** @type {Record<string, [wave: OscillatorType, seconds: number, hertz: number[]]>} */
const TUNES = {
  busy: ["sine", 0.04, [660]],
  good: ["sine", 0.11, [880, 1320]],
  warn: ["triangle", 0.12, [587, 587, 587]],
  known: ["triangle", 0.16, [740, 740]],
  bad: ["sawtooth", 0.3, [262, 196]],
  away: ["square", 0.25, [440, 330, 220]],
  end: ["sine", 0.15, [523, 659, 784, 1047]],
};

/** @type {AudioContext | undefined} */
let audio;

export function isMuted() {
  return localStorage.getItem("muted") === "true";
}

export function switchMuted() {
  localStorage.setItem("muted", String(!isMuted()));
  play("good");
}

/** Whether the browser still waits for a touch or a key before it lets the page sound. */
export function isHeldBack() {
  return !isMuted() && audio === undefined;
}

/** Call this from a touch or a key. */
export function unlock() {
  audio ??= new AudioContext();
  audio.resume();
}

/** @param {string} tone */
export function play(tone) {
  if (!audio || isMuted() || !(tone in TUNES)) {
    return;
  }
  const [type, seconds, notes] = TUNES[tone];
  for (const [index, frequency] of notes.entries()) {
    const start = audio.currentTime + index * seconds * 1.15;
    const note = new OscillatorNode(audio, { type, frequency });
    const volume = new GainNode(audio, { gain: 0 });
    volume.gain.setTargetAtTime(0.3, start, 0.005);
    volume.gain.setTargetAtTime(0, start + seconds * 0.8, 0.01);
    note.connect(volume).connect(audio.destination);
    note.start(start);
    note.stop(start + seconds * 1.1 + 0.03);
  }
}
