// Asks the monitor for its state a few times a second, and draws it.

import { drawAhead } from "./ahead.js";
import { showAlarm } from "./alarm.js";
import { showContacts, showDetails } from "./contacts.js";
import { showHealth } from "./health.js";
import { drawFit, drawLatest } from "./latest.js";
import { drawLegend } from "./legend.js";
import { drawMap } from "./map.js";
import { objects, takeChanges } from "./objects.js";
import { chooseUnit, isReviewing, onChange, query, showControls, view } from "./review.js";
import { drawPlan, drawSection } from "./section.js";
import { byId, element, fixed, setList, setText } from "./text.js";

const POLL_MS = 200;
const PATIENCE_MS = 3000;
const WELL = new Set(["LIVE", "HALTED"]);
const CAUTIONS = new Set(["BEHIND", "PAUSED", "STARTING", "WAITING"]);

let state = null;
/** By the monotonic clock: the wall clock may jump. */
let answeredAt = -Infinity;
/** By the wall clock, which alone goes on while a tablet sleeps. */
let answeredOn = 0;
let shownProfile = null;
let wake = () => {};

const level = (condition) => (WELL.has(condition) ? "live" : CAUTIONS.has(condition) ? "caution" : "alarm");
const spell = (condition) => condition.replaceAll("_", " ");
const isFresh = () => performance.now() - answeredAt < PATIENCE_MS;

function liveReason({ name, ground, status }) {
  const speed = status?.drive?.speed_m_per_s;
  return [
    name,
    Number.isFinite(ground?.vehicle) && `at ${fixed(ground.vehicle, 1, " m")}`,
    Number.isFinite(speed) && fixed(3.6 * Math.abs(speed), 1, " km/h"),
    status && `run ${status.run}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

function assess() {
  if (!isFresh()) {
    return ["NO_MONITOR", "this page cannot reach the monitor; what it shows is old"];
  }
  if (!state.link.connected) {
    return ["NO_BROKER", state.link.fault ?? "connecting"];
  }
  if (!state.unit) {
    return ["NO_UNIT", `${view.unit || "no unit"} has ${view.unit ? "not " : ""}been heard`];
  }
  const { condition, reason, name } = state.unit;
  return [condition, condition === "LIVE" ? liveReason(state.unit) : `${name}: ${reason}`];
}

function showCondition(condition, reason) {
  document.body.dataset.level = level(condition);
  const ringing = state?.alarm.count > 0 ? "ALARM · " : "";
  document.title = `${ringing}${spell(condition)} · ${state?.unit?.name ?? "epsr"} monitor`;
  setText("condition", spell(condition));
  setText("reason", reason);
  const reviewing = isReviewing() && WELL.has(condition);
  byId("ground").dataset.level = reviewing ? "caution" : level(condition);
  setText("stamp", reviewing ? "REVIEW" : WELL.has(condition) ? "" : spell(condition));
}

function tab({ name, condition, contacts, chosen }) {
  const found = chosen || contacts === 0 ? "" : ` · ${contacts} found`;
  const button = element("button", "", name + found, element("span", "", spell(condition)));
  button.dataset.level = level(condition);
  button.setAttribute("aria-pressed", chosen);
  button.addEventListener("click", () => chooseUnit(name));
  return button;
}

function showUnits(unit) {
  const tabs = (state?.units ?? []).map(({ name, condition, contacts }) => ({
    name,
    contacts: name === unit?.name ? 0 : contacts,
    condition: isFresh() ? condition : "UNKNOWN",
    chosen: name === unit?.name,
  }));
  setList("units", tabs, tab);
}

function drawGround(unit) {
  const ground = unit?.ground ?? null;
  const ofRun = objects.all.filter((object) => object.run === ground?.run);
  showControls(unit);
  drawLegend(Boolean(ground?.looksAhead));
  drawPlan(ground, view.channel);
  (ground?.looksAhead ? drawAhead : drawSection)(ground, ofRun);
  drawMap(ground, objects.all);
}

function drawEchoes(unit) {
  const selected = objects.byKey.get(view.selected);
  shownProfile = isReviewing() ? shownProfile : unit?.profile;
  byId("profile").hidden = Boolean(selected);
  byId("details").hidden = !selected;
  // Traces that are focused have no profiles of their own, and the image has more use for the room.
  document.body.classList.toggle("no-echoes", Boolean(unit?.ground?.looksAhead) && !selected);
  if (selected) {
    drawFit(selected, unit?.selectedFit?.id === selected.id ? unit.selectedFit : null);
    showDetails(selected, unit?.selectedWhere);
  } else {
    drawLatest(shownProfile, isReviewing());
  }
}

function draw() {
  const unit = state?.unit ?? null;
  try {
    showCondition(...assess());
    showAlarm(state, document.body.dataset.level, () => wake());
    setList("warnings", [...(state?.warnings ?? []), ...(unit?.warnings ?? [])], (text) => element("li", "", text));
    showUnits(unit);
    showHealth(unit && { ...unit, heard: unit.heard && isFresh() });
    showContacts(unit);
    drawEchoes(unit);
    drawGround(unit);
  } catch (error) {
    showCondition("PAGE_FAULT", `the page could not be drawn: ${error}`);
  }
}

/** Returns whether the monitor answered. */
async function ask() {
  const asked = { ...query(), list: objects.list, revision: objects.revision, hidden: document.hidden ? "yes" : "" };
  try {
    const answer = await fetch(`state?${new URLSearchParams(asked)}`, { signal: AbortSignal.timeout(PATIENCE_MS) });
    state = await answer.json();
    answeredAt = performance.now();
    answeredOn = Date.now();
  } catch {
    // The age of the last answer tells the operator.
    return false;
  }
  takeChanges(state);
  // Once a unit is on show it stays, whichever others appear.
  view.unit ||= state.unit?.ground ? state.unit.name : "";
  return true;
}

async function poll() {
  for (;;) {
    const woken = new Promise((resolve) => {
      wake = resolve;
    });
    const answered = await ask();
    draw();
    if (!(answered && document.hidden)) {
      await Promise.race([woken, new Promise((resolve) => setTimeout(resolve, POLL_MS))]);
    }
  }
}

onChange(() => wake());
// A tablet that wakes, or a request that hangs, must not leave an old picture looking live.
document.addEventListener("visibilitychange", () => {
  if (Math.abs(Date.now() - answeredOn) > PATIENCE_MS) {
    answeredAt = -Infinity;
  }
  draw();
  wake();
});
setInterval(() => isFresh() || draw(), 500);
poll();
