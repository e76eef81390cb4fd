// The ground from the side and from above. Both start as unexamined, and only evidence is painted over that.

import { alongFrame, coverageText, finishAlong } from "./along.js";
import { clipped, extent, fill, label, linear, MARGIN, marksAt, ticks, worthShowing, yAxis } from "./chart.js";
import { view } from "./review.js";
import { AIR, BEYOND_REACH, EXAMINED, INK, layerShade, UNCERTAIN, UNEXAMINED } from "./shades.js";
import { byId, count, eps, fixed, interval, setText, words } from "./text.js";

const METAL_PX = 12;
const MIN_TARGET_PX = 3;

const hasPicture = ({ trace }) => trace !== null && trace.layers.length > 0 && trace.reachM > 0;

let depths = [0, 0];

/** The depths to show. They stay as they are while they still suit, so that the picture does not jump. */
function fitDepths(slices) {
  const traces = slices.filter(hasPicture).map((slice) => slice.trace);
  if (traces.length > 0) {
    const [top, reach] = extent(traces.flatMap((trace) => [trace.layers[0]?.topM ?? 0, trace.reachM]));
    const bottom = worthShowing(
      reach,
      traces.map((trace) => trace.layers.at(-1)?.topM),
    );
    const span = Math.max(bottom - top, 0.01);
    if (top < depths[0] || bottom > depths[1] - 0.03 * span || depths[1] - depths[0] > 1.4 * span) {
      depths = [Math.max(Math.min(0, top), top - 0.1 * span), bottom + 0.12 * span];
    }
  }
}

function paintSlice(box, slice, left, right, y) {
  const { trace } = slice;
  const paint = (style, top, bottom) => fill(box.pen, style, left, top, right, Math.max(top, bottom));
  const reach = y(trace.target ? trace.reachM : slice.reachM);
  paint(AIR, box.top, box.bottom);
  trace.layers.forEach((layer, k) => {
    // However thin a layer is, it gets a pixel of its own.
    const above = k > 0 ? y(trace.layers[k - 1].topM) + 1 : box.top;
    paint(layerShade(layer), Math.max(y(layer.topM), above), box.bottom);
  });
  const ground = y(trace.layers[0]?.topM ?? depths[0]);
  paint(UNCERTAIN, slice.coverage === "FULL" && trace.status === "converged" ? y(slice.reachM) : ground, reach);
  paint(BEYOND_REACH, reach, box.bottom);
  const metal = trace.layers.find((layer) => layer.metal);
  if (metal) {
    paint(BEYOND_REACH, y(metal.topM), box.bottom);
    paint(layerShade(metal), y(metal.topM), y(metal.topM) + METAL_PX);
  }
}

function describe(layer) {
  if (layer.metal) {
    return "metal";
  }
  return layer.eps === null ? "unknown" : `${eps(layer.eps)} (${interval(layer.low, layer.high)})`;
}

function traceText(slice) {
  if (!slice.trace) {
    return slice.coverage === "NONE" ? "" : "The monitor has no trace from here.";
  }
  const { channel, seq, status, apparent, layers, reachM } = slice.trace;
  const which = `Channel ${channel}, trace ${count(seq)}, ${words(status)}${apparent ? ", apparent" : ""}`;
  if (!hasPicture(slice)) {
    return `${which}.`;
  }
  const found = layers.slice(0, 4).map((layer) => `${describe(layer)} from ${fixed(layer.topM, 2, " m")}`);
  return `${which}: ${[...found, ...(layers.length > 4 ? ["…"] : []), `reach ${fixed(reachM, 2, " m")}`].join("; ")}`;
}

/** Draws the radargram, and reads out the bin under the pointer, or else the middle of a review or the newest. */
export function drawSection(ground, objects) {
  const box = alongFrame("section", ground);
  const { slices } = box.section;
  fitDepths(slices);
  const y = linear(...depths, box.top, box.bottom);
  setText("ground-title", "Radargram");
  clipped(box, () => {
    slices.forEach((slice, k) => {
      const [left, right] = [box.edge(k), box.edge(k + 1)];
      if (hasPicture(slice)) {
        paintSlice(box, slice, left, right, y);
      } else if (slice.coverage !== "NONE") {
        fill(box.pen, EXAMINED, left, box.top, right, box.bottom);
      }
      // A band along the top says, whatever the picture, that some of this ground was not examined.
      if (slice.coverage !== "FULL") {
        fill(box.pen, UNEXAMINED, left, box.top, right, box.top + 0.07 * (box.bottom - box.top));
      }
    });
  });
  const marks = slices.some(hasPicture) ? ticks(...depths, (box.bottom - box.top) / 32) : [];
  yAxis(box, marksAt(marks, y), "from the antenna (m)");
  const pointed = finishAlong(box, ground, objects);
  const bin = pointed ?? (view.selected && ground ? slices.length >> 1 : slices.findLastIndex((slice) => slice.trace));
  setText(
    "readout",
    bin < 0
      ? ""
      : `${pointed === null && !view.selected ? "" : coverageText(ground, bin)} ${traceText(slices[bin])}`.trim(),
  );
}

export function drawPlan(ground, channel) {
  const plan = ground?.section.plan ?? [];
  const rows = plan.length > 1 && !ground.looksAhead ? Math.min(96, Math.max(50, 13 * plan.length)) : 0;
  byId("plan").style.height = `${rows}px`;
  if (rows === 0) {
    return;
  }
  const box = alongFrame("plan", ground, { ...MARGIN, top: 0, bottom: 0 });
  const y = linear(0, plan.length, box.top, box.bottom);
  const rowPx = y(1) - y(0);
  plan.forEach((row, r) => {
    for (const { 0: run, index } of row.coverage.matchAll(/F+|P+/g)) {
      fill(box.pen, EXAMINED, box.edge(index), y(r), box.edge(index + run.length), y(r + (run[0] === "F" ? 1 : 0.5)));
    }
    for (const [key, target] of Object.entries(row.targets)) {
      const left = box.edge(Number(key));
      const bottom = y(r + (row.coverage[key] === "F" ? 1 : 0.5));
      fill(box.pen, layerShade(target), left, y(r), Math.max(box.edge(Number(key) + 1), left + MIN_TARGET_PX), bottom);
    }
    fill(box.pen, "white", box.left, y(r) - 0.5, box.right, y(r) + (rowPx > 4 ? 0.5 : -0.5));
    if (String(row.channel) === channel) {
      fill(box.pen, INK, box.left - 4, y(r), box.left - 1, y(r + 1));
    }
    if (r % Math.ceil(12 / rowPx) === 0) {
      label(box.pen, String(row.channel), box.left - 8, Math.max(6, y(r + 0.5)), "right");
    }
  });
  yAxis(box, [], "channel");
}
