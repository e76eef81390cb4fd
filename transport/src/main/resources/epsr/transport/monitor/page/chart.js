// Canvas drawing in CSS pixels: axes, lines and labels.

import { FAINT, RULE } from "./shades.js";

export const MARGIN = { left: 52, right: 10, top: 6, bottom: 34 };

/** Clears a canvas and fits its pixels to the screen's. */
export function surface(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  const ratio = window.devicePixelRatio;
  canvas.width = Math.round(width * ratio);
  canvas.height = Math.round(height * ratio);
  const pen = canvas.getContext("2d");
  pen.scale(ratio, ratio);
  pen.imageSmoothingEnabled = false;
  pen.lineJoin = "round";
  return { pen, width, height };
}

/** A surface with the box that is left inside its margins. */
export function frame(canvas, margin = MARGIN) {
  const { pen, width, height } = surface(canvas);
  return { pen, left: margin.left, right: width - margin.right, top: margin.top, bottom: height - margin.bottom };
}

export const linear = (from, to, start, end) => (value) => start + ((value - from) / (to - from || 1)) * (end - start);

/** Fills whole device pixels, so that neighbours leave no seam. */
export function fill(pen, style, left, top, right, bottom) {
  const snap = (value) => Math.round(value * window.devicePixelRatio) / window.devicePixelRatio;
  pen.fillStyle = style;
  pen.fillRect(snap(left), snap(top), snap(right) - snap(left), snap(bottom) - snap(top));
}

export function label(pen, text, x, y, align = "center", colour = FAINT, weight = "", halo = null) {
  pen.font = `${weight} 12px system-ui, sans-serif`;
  pen.textAlign = align;
  pen.textBaseline = "middle";
  if (halo) {
    Object.assign(pen, { strokeStyle: halo, lineWidth: 5 });
    pen.strokeText(text, x, y);
  }
  pen.fillStyle = colour;
  pen.fillText(text, x, y);
}

/** Joins points; one that is null breaks the line. */
export function line(pen, points, colour, width, dashes = []) {
  pen.beginPath();
  points.forEach((point, k) => {
    if (point) {
      pen[points[k - 1] ? "lineTo" : "moveTo"](...point);
    }
  });
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.setLineDash(dashes);
  pen.stroke();
  pen.setLineDash([]);
}

/** The least of 1, 2 or 5 times a power of ten that is at least this. */
export function roundUp(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= value * 0.999);
}

export function ticks(from, to, most) {
  if (!(to > from && most >= 1)) {
    return [];
  }
  const step = roundUp((to - from) / most);
  const first = Math.ceil(from / step - 1e-9);
  const length = Math.floor(to / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, k) => Number(((first + k) * step).toPrecision(12)));
}

export function xAxis(box, marks, title) {
  fill(box.pen, RULE, box.left, box.bottom, box.right, box.bottom + 1);
  for (const [x, text] of marks) {
    fill(box.pen, FAINT, x - 0.5, box.bottom, x + 0.5, box.bottom + 4);
    label(box.pen, text, x, box.bottom + 12);
  }
  label(box.pen, title, (box.left + box.right) / 2, box.bottom + 27);
}

export function yAxis(box, marks, title) {
  fill(box.pen, RULE, box.left - 1, box.top, box.left, box.bottom);
  for (const [y, text] of marks) {
    label(box.pen, text, box.left - 6, y, "right");
  }
  box.pen.save();
  box.pen.rotate(-Math.PI / 2);
  label(box.pen, title, -(box.top + box.bottom) / 2, 7);
  box.pen.restore();
}

export const marksAt = (values, place) => values.map((value) => [place(value), String(value)]);

export function clipped(box, draw) {
  box.pen.save();
  box.pen.beginPath();
  box.pen.rect(box.left, box.top, box.right - box.left, box.bottom - box.top);
  box.pen.clip();
  draw();
  box.pen.restore();
}

export function showAbsence(canvas, text) {
  const { pen, width, height } = surface(canvas);
  label(pen, text, width / 2, height / 2);
}

/** The least and greatest of the values that are numbers. */
export function extent(values) {
  return values
    .filter(Number.isFinite)
    .reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);
}

/** A sweep can reach metres past a thin sample, which would shrink to a sliver if all of that were drawn. */
export function worthShowing(reach, layerTops) {
  const last = extent(layerTops)[1];
  return last > 0.01 && reach > 5 * last ? 2 * last : reach;
}
