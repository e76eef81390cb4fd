// Words and numbers. Text from messages reaches the document only as text nodes, through this module.

export const NONE = "–";

export const byId = (id) => document.getElementById(id);

export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

export function setText(id, text) {
  if (byId(id).textContent !== text) {
    byId(id).textContent = text;
  }
}

const shown = new Map();

/** Rebuilds a list only when its items change, so that a tap, a selection or a scroll is not lost. */
export function setList(id, items, build) {
  const key = JSON.stringify(items);
  if (shown.get(id) !== key) {
    shown.set(id, key);
    byId(id).replaceChildren(...items.map(build));
  }
}

export const fixed = (value, decimals, unit = "") => (Number.isFinite(value) ? value.toFixed(decimals) + unit : NONE);

export const count = (value) => (Number.isFinite(value) ? Math.round(value).toLocaleString("en") : NONE);

export const words = (value) => (typeof value === "string" ? value.replaceAll("_", " ") : NONE);

export const eps = (value) => fixed(value, value < 10 ? 2 : 1);

export const interval = (low, high) => `${eps(low)} to ${eps(high)}`;

export function length(metres) {
  const rounded = (value) => Number(value.toFixed(1)).toLocaleString("en");
  return Math.abs(metres) >= 1000 ? `${rounded(metres / 1000)} km` : `${rounded(metres)} m`;
}

export function age(seconds) {
  if (seconds >= 172800) {
    return fixed(seconds / 86400, 0, " days");
  }
  if (seconds >= 7200) {
    return fixed(seconds / 3600, 0, " h");
  }
  return seconds >= 120 ? fixed(seconds / 60, 0, " min") : fixed(seconds, 0, " s");
}
