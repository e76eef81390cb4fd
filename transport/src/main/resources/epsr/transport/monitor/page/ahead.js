// The focused ground of a radar that looks ahead, from above. The vehicle drives to the right.

import { alongFrame, coverageText, finishAlong } from "./along.js";
import { clipped, fill, label, line, linear, ticks, yAxis } from "./chart.js";
import { isRinging } from "./objects.js";
import { ALARM, INK, levelRgb, UNCERTAIN } from "./shades.js";
import { setText } from "./text.js";

const PIXELS_ACROSS = 64;
const ZERO_DB = "0".charCodeAt(0);
const RING_PX = 13;
const RANGE_STEP_M = 2;

const pixels = document.createElement("canvas");

function paint(box, bins) {
  const image = new ImageData(bins.length, PIXELS_ACROSS);
  bins.forEach((levels, bin) => {
    for (let across = 0; across < levels.length; across++) {
      if (levels[across] !== " ") {
        image.data.set([...levelRgb(levels.charCodeAt(across) - ZERO_DB), 255], 4 * (across * bins.length + bin));
      }
    }
  });
  Object.assign(pixels, { width: image.width, height: image.height });
  pixels.getContext("2d").putImageData(image, 0, 0);
  box.pen.drawImage(pixels, box.left, box.top, box.right - box.left, box.bottom - box.top);
  bins.forEach((levels, bin) => {
    if (levels && box.section.slices[bin].coverage !== "FULL") {
      box.pen.globalAlpha = 0.45;
      fill(box.pen, UNCERTAIN, box.edge(bin), box.top, box.edge(bin + 1), box.bottom);
      box.pen.globalAlpha = 1;
    }
  });
}

function drawVehicle(box, vehicleM, middle) {
  const x = box.x(vehicleM);
  const stepPx = box.x(vehicleM + RANGE_STEP_M) - x;
  for (let k = 1; stepPx > 36 && x + k * stepPx < box.right - 20; k++) {
    label(box.pen, `+${k * RANGE_STEP_M} m`, x + k * stepPx, box.top + 14, "center", "white", "bold", INK);
  }
  line(
    box.pen,
    [
      [x, box.top],
      [x, box.bottom],
    ],
    "white",
    3,
  );
  line(
    box.pen,
    [
      [x, middle],
      [x - 34, middle - 17],
      [x - 26, middle],
      [x - 34, middle + 17],
      [x, middle],
    ],
    INK,
    4,
  );
  box.pen.fillStyle = "white";
  box.pen.fill();
}

function drawRing(pen, x, y, colour) {
  for (const [style, width] of [
    ["white", 6],
    [colour, 3],
  ]) {
    pen.beginPath();
    pen.arc(x, y, RING_PX, 0, 2 * Math.PI);
    Object.assign(pen, { strokeStyle: style, lineWidth: width });
    pen.stroke();
  }
}

export function drawAhead(ground, objects) {
  const box = alongFrame("section", ground);
  const { leftM, rightM, bins } = ground.picture ?? { leftM: -1, rightM: 1, bins: [] };
  const y = linear(leftM, rightM, box.top, box.bottom);
  setText("ground-title", "Ground ahead, from above");
  clipped(box, () => {
    if (bins.length > 0) {
      paint(box, bins);
    }
    if (ground.vehicle !== null) {
      drawVehicle(box, ground.vehicle, y(0));
    }
    for (const object of objects
      .filter(({ distance_m: at }) => at !== null && at >= box.from && at <= box.to)
      .slice(0, 300)) {
      drawRing(box.pen, box.x(object.distance_m), y(object.across_m ?? 0), isRinging(object) ? ALARM : INK);
    }
  });
  const side = (acrossM) => (acrossM === 0 ? "0" : `${Math.abs(acrossM)} ${acrossM < 0 ? "L" : "R"}`);
  yAxis(
    box,
    ticks(leftM, rightM, (box.bottom - box.top) / 40).map((acrossM) => [y(acrossM), side(acrossM)]),
    "across the track (m)",
  );
  const bin = finishAlong(box, ground, objects);
  const peakDb = Math.max(...[...(bins[bin] ?? "")].map((level) => level.charCodeAt(0) - ZERO_DB));
  const echo = peakDb >= 0 ? ` The strongest echo is ${peakDb} dB over the clutter.` : "";
  setText("readout", bin === null ? "Rings mark alerts and contacts." : coverageText(ground, bin) + echo);
}
