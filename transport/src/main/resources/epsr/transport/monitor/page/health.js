// The unit's health, as a row of tiles. A value that is not known is left out, with its words.

import { age, count, element, fixed, NONE, setList, words } from "./text.js";

const tile = (name, value, note, bad = false) => ({ name, value, note: note.includes(NONE) ? "" : note, bad });

const upOrDown = (part) => (typeof part?.connected === "boolean" ? (part.connected ? "up" : "DOWN") : NONE);

function odometry(drive) {
  const value = drive ? (drive.odometry ?? "NONE") : NONE;
  const note = drive?.position ? "with a position fix" : "no position fix";
  return tile("Odometry", value, drive ? note : "", value === "NONE");
}

function tiles(unit) {
  // An old status is not shown as if it were the present.
  const status = (unit?.heard && unit.status) || {};
  const { latency_ms: latency, traces, source, link, outbox, drive } = status;
  const silent = drive?.silent_channels ?? [];
  const radar = silent.length > 0 ? `silent: channel ${silent.join(", ")}` : `${count(source?.lost)} traces lost`;
  return [
    tile("Radar", upOrDown(source), radar, source?.connected === false || silent.length > 0),
    odometry(drive),
    tile("Rate", fixed(status.rate_per_s, status.rate_per_s < 10 ? 1 : 0, " /s"), words(status.method)),
    tile("Latency, 95%", fixed(latency?.p95, 1, " ms"), `median ${fixed(latency?.p50, 1, " ms")}`),
    tile("Skipped", count(traces?.skipped), `of ${count(traces?.received)} traces`, traces?.skipped > 0),
    tile("Missing", count(unit?.missing), `of ${count(unit?.records + unit?.missing)} records`, unit?.missing > 0),
    tile("Link", upOrDown(link), `backlog ${count(outbox?.backlog)}`, link?.connected === false),
    tile("Calibration age", age(status.calibration_age_s), `processor ${fixed(status.temperature_c, 0, " °C")}`),
  ];
}

export function showHealth(unit) {
  setList("health", tiles(unit), ({ name, value, note, bad }) =>
    element("div", bad ? "bad" : "", element("dt", "", name), element("dd", "", value), element("dd", "", note)),
  );
}
