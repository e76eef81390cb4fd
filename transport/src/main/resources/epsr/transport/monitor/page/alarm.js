// The alarm: a bar that says where each new object lies, and a tone, both until someone acknowledges them.

import { byId, count, element, setList, setText } from "./text.js";

const BETWEEN_TONES_MS = 1000;
/** An object that came this shortly before a tap has not been read, and goes on ringing. */
const READING_MS = 700;

const audio = new AudioContext();
let soundedAt = -Infinity;
let lastLevel = "alarm";
/** The alarm numbers that have been on show, and since when; the oldest first. */
let shown = [];
let monitor = "";
let acknowledged = () => {};

function tone(hertz, startS, lengthS) {
  const at = audio.currentTime + startS;
  const gain = new GainNode(audio, { gain: 0 });
  gain.gain.setTargetAtTime(0.4, at, 0.005);
  gain.gain.setTargetAtTime(0, at + lengthS, 0.01);
  const oscillator = new OscillatorNode(audio, { type: "square", frequency: hertz });
  oscillator.connect(gain).connect(audio.destination);
  oscillator.start(at);
  oscillator.stop(at + lengthS + 0.1);
}

/** Two high tones each second for an object; one low tone when the ground stops being examined. */
function sound(ringing, level) {
  const on = audio.state === "running";
  byId("sound").classList.toggle("off", !on);
  setText("sound", on ? "Test sound" : "Turn sound on");
  if (on && ringing && performance.now() - soundedAt >= BETWEEN_TONES_MS) {
    soundedAt = performance.now();
    tone(1400, 0, 0.18);
    tone(1050, 0.25, 0.18);
  }
  if (on && level === "alarm" && lastLevel !== "alarm") {
    tone(330, 0, 0.6);
  }
  lastLevel = level;
}

function line({ unit, id, what, where }, severalUnits) {
  const name = `${severalUnits ? `${unit} ` : ""}#${id}`;
  return element("li", "", element("strong", "", where), element("span", "", `${name} ${what}`));
}

export function showAlarm(state, level, onAcknowledged) {
  const alarm = state?.alarm ?? { count: 0, lines: [] };
  acknowledged = onAcknowledged;
  if (state?.monitor !== monitor || alarm.count === 0) {
    shown = [];
  }
  monitor = state?.monitor;
  if (alarm.count > 0 && shown.at(-1)?.number !== alarm.newest) {
    shown = [...shown.slice(-20), { number: alarm.newest, since: performance.now() }];
  }
  byId("alarm").hidden = alarm.count === 0;
  setText("alarm-title", alarm.count > 1 ? `${count(alarm.count)} OBJECTS` : alarm.count === 1 ? "OBJECT" : "");
  setText("acknowledge", alarm.count > 1 ? "Acknowledge all" : "Acknowledge");
  setList("alarm-lines", alarm.lines, (each) => line(each, state.units.length > 1));
  sound(alarm.count > 0, level);
}

async function acknowledge() {
  const read = shown.findLast(({ since }) => performance.now() - since >= READING_MS) ?? shown[0];
  try {
    await fetch(`acknowledge?alarm=${read?.number ?? 0}`, { method: "POST", headers: { "Epsr-Monitor": monitor } });
  } catch {
    // The alarm stays, and the banner says that the monitor is gone.
  }
  acknowledged();
}

byId("acknowledge").addEventListener("click", acknowledge);
byId("sound").addEventListener("click", () => audio.resume().then(() => tone(1400, 0, 0.18)));
// A browser plays nothing until the page has been touched, anywhere.
for (const type of ["click", "keydown"]) {
  document.addEventListener(type, () => audio.resume());
}
