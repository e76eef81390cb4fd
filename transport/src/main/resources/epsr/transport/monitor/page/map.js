// The track and its coverage, north up, on a plane that touches the Earth at one of its points.

import { extent, fill, label, line, roundUp, showAbsence, surface } from "./chart.js";
import { PIN, showPins } from "./pins.js";
import { view } from "./review.js";
import { BLUE, FAINT, INK, ORANGE } from "./shades.js";
import { byId, fixed, length, setText } from "./text.js";

const METRES_PER_DEGREE = 111195;
const MIN_SPAN_M = 4;
const PAD_PX = 38;

/** A gap can be shorter than a pixel, so the worse coverage is drawn later and wider. */
const STROKES = [
  { coverage: "FULL", name: "examined", colour: BLUE, width: 4 },
  { coverage: "PARTIAL", name: "partly", colour: "#f2b263", width: 7 },
  { coverage: "NONE", name: "not examined", colour: ORANGE, width: 10 },
];

const PIN_OFFSETS = [
  [0, -1],
  [0, 1],
  [-1, -1],
  [1, 1],
  [1, -1],
  [-1, 1],
  [-1, 0],
  [1, 0],
  [0, -2],
  [0, 2],
].map(([x, y]) => [x * PIN.width, y * PIN.height]);

const fromPosition = ({ latDeg, lonDeg }) => ({ lat: latDeg, lon: lonDeg });

function drawKey(pen, height, pixelsPerM, width) {
  let left = 0;
  for (const { name, colour, width: thickness } of STROKES) {
    fill(pen, colour, left, height - 8 - thickness / 2, left + 14, height - 8 + thickness / 2);
    label(pen, name, left + 18, height - 8, "left");
    left += 28 + pen.measureText(name).width;
  }
  const barM = roundUp(30 / pixelsPerM);
  fill(pen, FAINT, 0, 16, barM * pixelsPerM, 18);
  label(pen, length(barM), 0, 7, "left");
  label(pen, "N ↑", width, height - 8, "right");
}

/** Returns the scale at which all these positions fit, and the pixel of any position. */
function project(positions, width, height) {
  const [origin] = positions;
  const metres = ({ lat, lon }) => [
    (((lon - origin.lon + 540) % 360) - 180) * METRES_PER_DEGREE * Math.cos((origin.lat * Math.PI) / 180),
    (lat - origin.lat) * METRES_PER_DEGREE,
  ];
  const all = positions.map(metres);
  const [west, east] = extent(all.map((point) => point[0]));
  const [south, north] = extent(all.map((point) => point[1]));
  const pixelsPerM = Math.max(
    1e-6,
    Math.min(
      (width - 2 * PAD_PX) / Math.max(east - west, MIN_SPAN_M),
      (height - 2 * PAD_PX) / Math.max(north - south, MIN_SPAN_M),
    ),
  );
  const pixel = (position) => {
    const [x, y] = metres(position);
    return [width / 2 + (x - (west + east) / 2) * pixelsPerM, height / 2 - (y - (south + north) / 2) * pixelsPerM];
  };
  return { pixelsPerM, pixel };
}

/** A gap of unknown length is a dashed line between its known ends, with a square at each. */
function drawBreaks(pen, breaks, pixel) {
  for (const gap of breaks) {
    const ends = [gap.from, gap.to].filter(Boolean).map((end) => pixel(fromPosition(end)));
    line(pen, ends, ORANGE, 4, [6, 4]);
    for (const [x, y] of ends) {
      fill(pen, ORANGE, x - 7, y - 7, x + 7, y + 7);
    }
  }
}

function drawVehicle(pen, [x, y], headingDeg) {
  pen.save();
  pen.translate(x, y);
  pen.beginPath();
  if (headingDeg === null) {
    pen.arc(0, 0, 6, 0, 2 * Math.PI);
  } else {
    pen.rotate((headingDeg * Math.PI) / 180);
    line(
      pen,
      [
        [0, -10],
        [8, 9],
        [0, 5],
        [-8, 9],
        [0, -10],
      ],
      INK,
      1,
    );
  }
  Object.assign(pen, { fillStyle: "white", strokeStyle: INK, lineWidth: 2.5 });
  pen.fill();
  pen.stroke();
  pen.restore();
}

export function drawMap(ground, objects) {
  const vehicle = ground?.position ? fromPosition(ground.position) : null;
  const routes = ground?.routes ?? [];
  // An object that a later run found again has one pin, the later one's.
  const foundAgain = new Set(objects.map((object) => object.same_as));
  const placed = objects.filter(
    (object) => object.position && (!foundAgain.has(object.id) || object.key === view.selected),
  );
  const { from = 0, binWidth = 0, bins = 0 } = ground?.section.window ?? {};
  const inWindow = ({ run, distance_m: at }) =>
    run === ground?.run && at !== null && at >= from && at <= from + bins * binWidth;
  const framed = [
    ...routes.flat(),
    ...(ground?.breaks ?? [])
      .filter((gap) => gap.to && gap.fromM >= from && gap.fromM <= from + bins * binWidth)
      .map((gap) => fromPosition(gap.to)),
    ...placed.filter((object) => view.wholeMap || inWindow(object)).map((object) => object.position),
  ];
  setText("map-note", vehicle ? `${fixed(vehicle.lat, 6)}, ${fixed(vehicle.lon, 6)}` : "");
  if (framed.length === 0 && !vehicle) {
    showAbsence(byId("map"), "No position has come.");
    showPins("map-pins", null, [], PIN_OFFSETS);
    return;
  }
  const { pen, width, height } = surface(byId("map"));
  const { pixelsPerM, pixel } = project(framed.length > 0 ? framed : [vehicle], width, height);
  for (const { coverage, colour, width: thickness } of STROKES) {
    const legs = routes.flatMap((route) =>
      route.flatMap((point, k) =>
        k > 0 && point.coverage === coverage ? [pixel(route[k - 1]), pixel(point), null] : [],
      ),
    );
    pen.lineCap = "round";
    line(pen, legs, colour, thickness);
  }
  pen.lineCap = "butt";
  drawBreaks(pen, ground?.breaks ?? [], pixel);
  const points = placed
    .map((object) => [object, ...pixel(object.position)])
    .filter(([, x, y]) => x >= 0 && x <= width && y >= 0 && y <= height)
    .map(([object, x, y]) => ({ object, x, y }));
  showPins("map-pins", pen, points, PIN_OFFSETS);
  if (vehicle) {
    drawVehicle(pen, pixel(vehicle), ground.position.headingDeg);
  }
  drawKey(pen, height, pixelsPerM, width);
}
