// Numbered pins over a canvas. None hides another: a pin moves aside on a leader line, and a crowd becomes one pin.

import { line } from "./chart.js";
import { isRinging } from "./objects.js";
import { select, view, zoomTo } from "./review.js";
import { INK } from "./shades.js";
import { byId, element } from "./text.js";

export const PIN = { width: 46, height: 32 };

const CROWD_PX = 64;

/** More objects than this in a square of that size are shown as their number. */
const MAX_SINGLE_PINS = 3;

/** For each layer, its buttons by key. They are kept from frame to frame, or a tap would be lost. */
const layers = new Map();

const urgency = ({ group }) => 2 * group.some((object) => object.key === view.selected) + group.some(isRinging);

function crowds(points) {
  const cells = new Map();
  for (const { object, x, y } of points) {
    const cell = object.key === view.selected ? "selected" : `${Math.floor(x / CROWD_PX)},${Math.floor(y / CROWD_PX)}`;
    if (!cells.has(cell)) {
      cells.set(cell, []);
    }
    cells.get(cell).push({ group: [object], x, y });
  }
  const mean = (pins, axis) => pins.reduce((sum, pin) => sum + pin[axis], 0) / pins.length;
  return [...cells.values()].flatMap((pins) =>
    pins.length <= MAX_SINGLE_PINS
      ? pins
      : { group: pins.map((pin) => pin.group[0]), x: mean(pins, "x"), y: mean(pins, "y") },
  );
}

/** Gives each pin the first free place among the offsets. One that finds none joins the nearest. */
function arrange(points, offsets, width, height) {
  const placed = [];
  const within = (value, size, limit) => Math.max(size / 2, Math.min(limit - size / 2, value));
  const isFree = ([left, top]) =>
    placed.every((pin) => Math.abs(pin.left - left) >= PIN.width || Math.abs(pin.top - top) >= PIN.height);
  for (const pin of crowds(points).sort((a, b) => urgency(b) - urgency(a))) {
    const free = offsets
      .map(([dx, dy]) => [
        within(Math.round(pin.x + dx), PIN.width, width),
        within(Math.round(pin.y + dy), PIN.height, height),
      ])
      .find(isFree);
    if (free) {
      placed.push({ ...pin, left: free[0], top: free[1] });
    } else {
      const away = (other) => Math.hypot(other.x - pin.x, other.y - pin.y) + (urgency(other) >= 2 ? width : 0);
      placed.reduce((a, b) => (away(b) < away(a) ? b : a)).group.push(...pin.group);
    }
  }
  return placed;
}

function newButton(layer) {
  const entry = { node: element("button", "pin", element("span", "")), group: [] };
  entry.node.addEventListener("click", () => (entry.group.length > 1 ? zoomTo(entry.group) : select(entry.group[0])));
  layer.append(entry.node);
  return entry;
}

function update(entry, { group, left, top }) {
  const { node } = entry;
  const text = group.length > 1 ? `×${group.length}` : String(group[0].id);
  entry.group = group;
  if (node.firstChild.textContent !== text) {
    node.firstChild.textContent = text;
    node.setAttribute("aria-label", group.length > 1 ? `${group.length} objects` : `object ${text}`);
  }
  node.classList.toggle("crowd", group.length > 1);
  node.classList.toggle("ringing", group.some(isRinging));
  node.classList.toggle(
    "selected",
    group.some((object) => object.key === view.selected),
  );
  node.style.left = `${left - PIN.width / 2}px`;
  node.style.top = `${top - PIN.height / 2}px`;
}

/** Shows a pin for each of `points`, an object with its x and y on the canvas of `pen`. */
export function showPins(id, pen, points, offsets) {
  const layer = byId(id);
  const old = layers.get(id) ?? new Map();
  const kept = new Map();
  for (const pin of arrange(points, offsets, layer.clientWidth, layer.clientHeight)) {
    const { key } = pin.group[0];
    kept.set(key, old.get(key) ?? newButton(layer));
    old.delete(key);
    update(kept.get(key), pin);
    line(
      pen,
      [
        [pin.left, pin.top],
        [pin.x, pin.y],
      ],
      INK,
      1.5,
    );
  }
  for (const { node } of old.values()) {
    node.remove();
  }
  layers.set(id, kept);
}
