// The latest trace with the model's fit, and its profile; or a selected contact's fit.

import {
  clipped,
  extent,
  fill,
  frame,
  label,
  line,
  linear,
  marksAt,
  showAbsence,
  ticks,
  worthShowing,
  xAxis,
  yAxis,
} from "./chart.js";
import { BEYOND_REACH, BLUE, DARK_ORANGE, INK, METAL, ORANGE } from "./shades.js";
import { byId, count, setText, words } from "./text.js";

const NO_PROFILE = "No profile has come.";

const points = (xs, ys, x, y) => ys.map((value, k) => (value === null || xs[k] === null ? null : [x(xs[k]), y(value)]));

const magnitude = (real, imaginary) =>
  real.map((value, k) => (value === null ? null : Math.hypot(value, imaginary[k])));

function series({ trace, sweep }) {
  if (trace) {
    const along = trace.measured.map((_, k) => trace.start_ns + k * trace.interval_ns);
    return { along, measured: trace.measured, fitted: trace.fitted, xTitle: "time (ns)", yTitle: "amplitude" };
  }
  return (
    sweep && {
      along: sweep.frequency_hz.map((hertz) => (hertz === null ? null : hertz / 1e9)),
      measured: magnitude(sweep.measured_real, sweep.measured_imag),
      fitted: magnitude(sweep.fitted_real, sweep.fitted_imag),
      xTitle: "frequency (GHz)",
      yTitle: "magnitude",
    }
  );
}

function drawSignal(message, absence) {
  const signal = message && series(message);
  if (!signal) {
    showAbsence(byId("signal"), message ? "This trace was not inverted." : absence);
    return;
  }
  const box = frame(byId("signal"));
  const along = extent(signal.along);
  const [low, high] = extent([0, ...signal.measured, ...signal.fitted]);
  const pad = 0.08 * (high - low);
  const x = linear(...along, box.left, box.right);
  const y = linear(low - pad, high + 3 * pad, box.bottom, box.top);
  xAxis(box, marksAt(ticks(...along, (box.right - box.left) / 60), x), signal.xTitle);
  yAxis(box, marksAt(ticks(low - pad, high + 3 * pad, (box.bottom - box.top) / 24), y), signal.yTitle);
  line(box.pen, points(signal.along, signal.measured, x, y), BLUE, 2.5);
  line(box.pen, points(signal.along, signal.fitted, x, y), ORANGE, 1.5, [5, 3]);
  label(box.pen, "— measured", box.right - 68, box.top + 6, "right", BLUE, "bold");
  label(box.pen, "- - fitted", box.right, box.top + 6, "right", DARK_ORANGE, "bold");
}

function drawProfile(message) {
  const profile = message?.profile;
  if (!profile || profile.depth_m.length === 0) {
    showAbsence(byId("profile"), message ? "Not examined." : NO_PROFILE);
    return;
  }
  const box = frame(byId("profile"));
  const reach = message.reach_m ?? 0;
  const deepest =
    1.1 *
    worthShowing(
      reach,
      message.layers.map((layer) => layer.top_m),
    );
  const highest = 1.3 * extent([4, ...profile.eps])[1];
  const x = linear(0, deepest, box.left, box.right);
  const y = linear(0, highest, box.bottom, box.top);
  const curve = (values) => points(profile.depth_m, values, x, y);
  clipped(box, () => {
    const upper = profile.eps_high.map((value) => Math.min(value ?? highest, 2 * highest));
    line(box.pen, [...curve(upper), ...curve(profile.eps_low.map((value) => value ?? 0)).reverse()], "transparent", 1);
    box.pen.fillStyle = "#0b5cad40";
    box.pen.fill();
    line(
      box.pen,
      curve(profile.eps),
      message.status === "converged" ? BLUE : INK,
      2,
      message.status === "converged" ? [] : [4, 4],
    );
    fill(box.pen, BEYOND_REACH, x(reach), box.top, box.right, box.bottom);
    for (const layer of message.layers.filter((each) => each.metal)) {
      fill(box.pen, METAL, x(layer.top_m), box.top, x(layer.top_m) + 12, box.bottom);
    }
  });
  xAxis(box, marksAt(ticks(0, deepest, (box.right - box.left) / 60), x), "from the antenna (m)");
  yAxis(box, marksAt(ticks(0, highest, (box.bottom - box.top) / 24), y), "εr");
}

export function drawLatest(message, paused) {
  setText("signal-title", paused ? "Trace when paused" : "Latest trace");
  setText("profile-title", "Its profile");
  setText("signal-note", message ? `channel ${message.channel}, trace ${count(message.seq)}` : "");
  const cause = typeof message?.diagnosis === "string" ? ` (${words(message.diagnosis)})` : "";
  setText(
    "profile-note",
    message ? `${words(message.status)}${cause}${message.apparent ? ", apparent" : ""}; 95% band` : "",
  );
  drawSignal(message, NO_PROFILE);
  drawProfile(message);
}

export function drawFit(object, fit) {
  setText("signal-title", `Fit of contact ${object.id}`);
  setText("signal-note", "");
  drawSignal(fit, object.identified ? "The unit has sent no fit of this contact." : "The unit is still fitting it.");
}
