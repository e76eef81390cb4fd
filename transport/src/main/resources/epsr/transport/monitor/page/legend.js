// The colour scale and the patterns' meanings, for looking down or ahead.

import { fill, label, linear, surface } from "./chart.js";
import {
  BEYOND_REACH,
  EXAMINED,
  epsColour,
  levelRgb,
  METAL,
  TOP_DB,
  TOP_EPS,
  UNCERTAIN,
  UNEXAMINED,
} from "./shades.js";
import { byId, element, setList } from "./text.js";

const DOWN = {
  title: "Relative permittivity εr",
  colour: (share) => epsColour(TOP_EPS ** share),
  marks: ["1", "2", "4", "8", "16", `≥${TOP_EPS}`],
  keys: [
    ["Not examined", UNEXAMINED],
    ["Examined", EXAMINED],
    ["Uncertain", epsColour(6), UNCERTAIN],
    ["Beyond reach", BEYOND_REACH],
    ["Metal", METAL],
  ],
};

const AHEAD = {
  title: "Echo over the clutter (dB)",
  colour: (share) => `rgb(${levelRgb(share * TOP_DB)})`,
  marks: ["0", "6", "12", "18", `≥${TOP_DB}`],
  keys: [
    ["Not examined", UNEXAMINED],
    ["Imaged, but not yet examined", `rgb(${levelRgb(4)})`, UNCERTAIN],
  ],
};

export function drawLegend(looksAhead) {
  const { title, colour, marks, keys } = looksAhead ? AHEAD : DOWN;
  const { pen, width } = surface(byId("scale"));
  const [left, right] = [6, width - 14];
  for (let x = left; x < right; x++) {
    fill(pen, colour(linear(left, right, 0, 1)(x)), x, 15, x + 1, 26);
  }
  label(pen, title, left, 7, "left");
  marks.forEach((text, k) => {
    label(pen, text, linear(0, marks.length - 1, left, right)(k), 34);
  });
  setList("keys", keys, ([name]) => element("li", "", element("canvas", ""), name));
  byId("keys")
    .querySelectorAll("canvas")
    .forEach((canvas, k) => {
      const swatch = surface(canvas);
      for (const style of keys[k].slice(1)) {
        fill(swatch.pen, style, 0, 0, swatch.width, swatch.height);
      }
    });
}
