// Colours. Whatever is not a permittivity has a pattern, so that it differs from the scale for every viewer.

export const INK = "#17202a";
export const FAINT = "#56616e";
export const RULE = "#d5dae1";
export const BLUE = "#0b5cad";
export const ORANGE = "#e07000";
export const DARK_ORANGE = "#a85400";
export const ALARM = "#e0140f";
export const AIR = "#ffffff";
export const EXAMINED = "#cfe0ea";

/** The scale is fixed, so that a colour means the same all day. */
export const TOP_EPS = 32;

/** Viridis, by van der Walt and Smith (CC0), at even steps: its lightness rises steadily for every viewer. */
const VIRIDIS = [
  [68, 1, 84],
  [71, 45, 123],
  [59, 82, 139],
  [44, 114, 142],
  [33, 145, 140],
  [40, 174, 128],
  [94, 201, 98],
  [173, 220, 48],
  [253, 231, 37],
];

/** An echo this far over the clutter has the brightest colour. */
export const TOP_DB = 24;

/** Clutter is dark, and an echo brightens through blue to white. It has no orange, which means unexamined ground. */
const ECHOES = [
  [10, 16, 32],
  [18, 32, 62],
  [28, 70, 125],
  [50, 150, 200],
  [170, 235, 240],
  [255, 255, 255],
];

function blend(colours, share) {
  const place = Math.min(1, Math.max(0, share)) * (colours.length - 1);
  const below = Math.min(Math.floor(place), colours.length - 2);
  return colours[below].map((level, k) => Math.round(level + (place - below) * (colours[below + 1][k] - level)));
}

export const epsColour = (eps) => `rgb(${blend(VIRIDIS, Math.log(Math.max(1, eps)) / Math.log(TOP_EPS))})`;

const LEVELS = Array.from({ length: TOP_DB + 1 }, (_, levelDb) => blend(ECHOES, levelDb / TOP_DB));

export const levelRgb = (levelDb) => LEVELS[Math.min(TOP_DB, Math.round(levelDb))];

function pattern(size, colourAt) {
  const tile = document.createElement("canvas");
  tile.width = size;
  tile.height = size;
  const pen = tile.getContext("2d");
  for (let x = 0; x < size; x++) {
    for (let y = 0; y < size; y++) {
      pen.fillStyle = colourAt(x, y);
      pen.fillRect(x, y, 1, 1);
    }
  }
  return pen.createPattern(tile, "repeat");
}

export const UNEXAMINED = pattern(12, (x, y) => ((x + y) % 12 < 4 ? ORANGE : "#fff1df"));
export const BEYOND_REACH = pattern(6, (x, y) => (x < 2 && y < 2 ? "#7d8793" : "#dfe3e8"));
export const UNCERTAIN = pattern(6, (x, y) => ((x + 6 - y) % 6 < 2 ? "#ffffffd0" : "transparent"));
export const METAL = pattern(8, (x, y) => (x < 4 === y < 4 ? "black" : "white"));

export function layerShade(layer) {
  if (layer.metal) {
    return METAL;
  }
  return layer.eps === null ? UNEXAMINED : epsColour(layer.eps);
}
