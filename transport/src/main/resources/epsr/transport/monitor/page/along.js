// What the pictures along the track share: the axis, pins, breaks in the track, and the bin under the pointer.

import { fill, frame, label, linear, MARGIN, ticks, xAxis } from "./chart.js";
import { PIN, showPins } from "./pins.js";
import { view } from "./review.js";
import { DARK_ORANGE, INK, ORANGE, UNEXAMINED } from "./shades.js";
import { byId, count, fixed } from "./text.js";

const TOP_PX = PIN.height + 10;
const TICK_PX = 80;
const NOTHING = { window: { from: 0, binWidth: 1, bins: 1 }, slices: [], plan: [] };
const PIN_OFFSETS = [0, 0.5, -0.5, 1, -1, 1.5, -1.5, 2, -2].map((k) => [k * (PIN.width + 1), -TOP_PX]);

/** Clears a canvas to unexamined ground. Returns its box, with the pixels of a bin's edge and of a place. */
export function alongFrame(id, ground, margin = { ...MARGIN, top: TOP_PX }) {
  const box = frame(byId(id), margin);
  const section = ground?.section ?? NOTHING;
  const { from, binWidth, bins } = section.window;
  const to = from + bins * binWidth;
  fill(box.pen, UNEXAMINED, box.left, box.top, box.right, box.bottom);
  return {
    ...box,
    section,
    from,
    to,
    edge: linear(0, bins, box.left, box.right),
    x: linear(from, to, box.left, box.right),
  };
}

export const placeText = (ground, place) => (ground.metres ? fixed(place, 2, " m") : `trace ${count(place)}`);

function drawBreaks(box, ground) {
  for (const { fromM, reason } of ground?.metres ? ground.breaks : []) {
    const x = box.x(fromM);
    if (x >= box.left - 1 && x <= box.right) {
      fill(box.pen, "white", x - 5, box.top, x + 5, box.bottom);
      fill(box.pen, ORANGE, x - 3, box.top, x + 3, box.bottom);
      const text = `gap of unknown length: ${reason}`;
      const left = Math.min(x + 8, box.right - 6.5 * text.length);
      label(box.pen, text, left, box.bottom - 12, "left", DARK_ORANGE, "bold", "white");
    }
  }
}

/** Draws what lies over the picture. Returns the bin under the pointer, or null. */
export function finishAlong(box, ground, objects) {
  drawBreaks(box, ground);
  const marks = ground ? ticks(box.from, box.to, (box.right - box.left) / TICK_PX) : [];
  const title =
    ground?.metres === false ? "trace: with no odometry, the ground between traces is unknown" : "along the track (m)";
  xAxis(
    box,
    marks.map((place) => [box.x(place), place.toLocaleString("en")]),
    title,
  );
  const points = objects
    .map((object) => ({ object, place: ground.metres ? object.distance_m : object.seq }))
    .filter(({ place }) => Number.isFinite(place) && place >= box.from && place <= box.to)
    .map(({ object, place }) => ({ object, x: box.x(place), y: box.top + 4 }));
  showPins("section-pins", box.pen, points, PIN_OFFSETS);
  if (!ground || view.pointer === null || view.pointer < box.left || view.pointer >= box.right) {
    return null;
  }
  fill(box.pen, INK, view.pointer - 0.5, box.top, view.pointer + 0.5, box.bottom);
  return Math.floor(linear(box.left, box.right, 0, box.section.slices.length)(view.pointer));
}

/** Says where a bin is, and whether its ground was examined. */
export function coverageText(ground, bin) {
  const { window, slices } = ground.section;
  const { coverage, reason } = slices[bin];
  if (!ground.runs.includes(ground.run)) {
    return "The monitor has none of this run's ground.";
  }
  const share = { FULL: "examined", PARTIAL: "partly examined", NONE: "not examined" }[coverage];
  const place = placeText(ground, window.from + (bin + (ground.metres ? 0.5 : 0)) * window.binWidth);
  return ground.metres || coverage === "NONE" ? `At ${place}: ${share}${reason ? ` (${reason})` : ""}.` : "";
}
